// The part of ValueEditor that puts values on the clipboard.
#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/inspect/key_text.h"
#include "ui/values/value_editor.h"
#include "ui/widgets/clipboard.h"

#include <functional>

namespace keyscope::ui {

void ValueEditor::copy(const Bytes& bytes, const QString& form) {
    copyBytes(bytes);
    QString message = tr("Copied %1.").arg(formatSize(bytes.size()));
    if (!form.isEmpty())
        message = tr("Copied %1, decoded from %2.").arg(formatSize(bytes.size()), form);
    else if (!isUtf8(view(bytes)))
        message = tr("Copied %1. It is not text, so other programs get it with \\xNN escapes.")
                      .arg(formatSize(bytes.size()));
    m_fileNotice->showMessage(Banner::Kind::Info, message);
}

void ValueEditor::copyValue() {
    if (const auto several = m_view->pane()->selectedValues())
        return copy(*several);
    const ContentEditor* content = m_view->pane()->shownContent();
    if (!content || !content->isWhole()) {
        return copyWholeKey([rule = ruleFor(m_settings.get().decoders, view(m_key.name))](
                                const KeyRecord& record) -> Result<Bytes> {
            if (!isCollection(record.type))
                return record.pieces.front().content.bytes;
            const auto described = describeKey(record, {.rule = rule});
            return described ? Result(described->text.toUtf8()) : described.error();
        });
    }
    // A value that is text is copied as it is stored. Of any other, what its view has made of it.
    const Decoded& value = *content->decoded();
    const bool isRaw =
        value.format == Format::Hex || value.format == Format::Image || value.format == Format::Bitmap;
    const bool isDecoded =
        !value.encoding.isEmpty() ||
        (!isPlainText(view(value.stored)) && (value.format != Format::Text || !value.layers.empty()));
    if (value.failure || isRaw || !isDecoded)
        return copy(value.stored);
    QStringList chain = value.layerNames();
    const bool isTextInside = isPlainText(view(value.expanded)) && value.encoding.isEmpty();
    if (!isTextInside)
        chain << (value.encoding.isEmpty() ? formatName(value.format) : value.encoding);
    copy(isTextInside ? value.expanded : value.text, chain.join(" › "));
}

void ValueEditor::copyWholeKey(const std::function<Result<Bytes>(const KeyRecord&)>& describe) {
    whenDone(m_inspector.readKey(m_key).result, this, [this, describe](const Result<KeyRecord>& record) {
        if (!record)
            return m_fileNotice->showError(record.error());
        whenDone(inBackground([describe, record] { return describe(*record); }), this,
                 [this](const Result<Bytes>& text) {
                     text ? copy(*text) : m_fileNotice->showError(text.error());
                 });
    });
}

} // namespace keyscope::ui
