#include "ui/widgets/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

namespace keyscope::ui {
namespace {

constexpr const char* exactBytesType = "application/x-keyscope-bytes";

} // namespace

QMimeData* mimeDataOf(const Bytes& bytes) {
    auto* data = new QMimeData;
    data->setText(isUtf8(view(bytes)) ? toText(view(bytes))
                                      : escapeBytes(view(bytes), Whitespace::KeepLayout));
    data->setData(exactBytesType, bytes);
    return data;
}

void copyBytes(const Bytes& bytes) {
    QGuiApplication::clipboard()->setMimeData(mimeDataOf(bytes));
}

std::optional<Bytes> exactBytesIn(const QMimeData* data) {
    return data && data->hasFormat(exactBytesType) ? std::optional(data->data(exactBytesType)) : std::nullopt;
}

} // namespace keyscope::ui
