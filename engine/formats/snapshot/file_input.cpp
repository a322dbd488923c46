#include "engine/formats/snapshot/file_input.h"
#include "engine/formats/text/input_file.h"
#include <utility>

namespace keyscope::snapshot {

namespace {

struct Content {
    quint64 size = 0;
    /// Set if the compressed file ends early.
    std::optional<Stop> cut;
};

/// Readers hold each count against the bytes that are left, so a compressed file is expanded once just for
/// its size.
Content measureContent(const QString& path, const std::function<void(quint64)>& progress) {
    InputFile file(path);
    if (const Status opened = file.openToRead(); !opened)
        throw Stop{Stop::Cause::Unreadable, opened.error().message.section(": ", -1).chopped(1)};
    if (!file.isPacked())
        return {static_cast<quint64>(file.storedSize())};
    Bytes piece(1 << 20, Qt::Uninitialized);
    for (quint64 size = 0;; progress(0)) {
        const qint64 got = file.read(piece.data(), piece.size());
        if (got < 0 && !file.isCut())
            throw Stop{Stop::Cause::Unreadable, file.errorString(), size};
        if (got < 0)
            return {size, Stop{Stop::Cause::Cut, file.errorString(), size}};
        if (got == 0)
            return {size};
        size += static_cast<quint64>(got);
    }
}

} // namespace

std::optional<Stop> withFileInput(const QString& path, const std::function<void(quint64)>& progress,
                                  const std::function<std::optional<Stop>(Input&)>& read) {
    InputFile file(path);
    std::optional<Input> input;
    try {
        const Content content = measureContent(path, progress);
        if (!file.openToRead())
            return Stop{Stop::Cause::Unreadable, Text::tr("the file has gone")};
        input.emplace(file, content.size);
        input->onProgress = [&, reported = qint64{0}]() mutable {
            const qint64 position = file.storedPosition();
            progress(static_cast<quint64>(position - std::exchange(reported, position)));
        };
        const auto stop = read(*input);
        return stop ? stop : content.cut;
    } catch (const Stop& stop) {
        return Stop{stop.cause, stop.reason, input ? input->offset() : stop.offset};
    } catch (const std::bad_alloc&) {
        return Stop{Stop::Cause::Unreadable, Text::tr("there is not enough memory"),
                    input ? input->offset() : 0};
    }
}

} // namespace keyscope::snapshot
