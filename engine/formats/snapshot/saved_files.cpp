#include "engine/formats/snapshot/saved_files.h"

#include "engine/base/units.h"

#include "engine/base/seen_names.h"
#include "engine/formats/snapshot/file_input.h"
#include "engine/formats/text/packing.h"
#include <QDir>
#include <functional>
#include <optional>

namespace keyscope::snapshot {
namespace {

/// Stops at a key that an earlier image has too.
class RepeatedKeySearch : public FilesVisitor {
public:
    explicit RepeatedKeySearch(FilesVisitor& listener) : m_listener(listener) {}

    bool hasFound = false;

    void progress(quint64 /*bytes*/) override { m_listener.progress(0); }
    void beginKey(const KeyHeader& key) override {
        hasFound = !m_seen.insert(std::to_string(key.database).append(1, ' ').append(key.name));
        if (hasFound)
            damaged(Text::tr("the key %1 is in more than one RDB image, so they are not the shards of one "
                             "keyspace; leave out replicas and older backups")
                        .arg(abbreviate(key.name)));
    }
    void endKey(const KeyHeader& /*key*/) override {}
    void command(Elements /*words*/, quint64 /*offset*/) override {}
    void beginValue(ValueType /*type*/, Code /*layout*/) override {}
    void element(ByteView /*bytes*/) override {}
    void field(ByteView /*name*/, ByteView /*value*/, std::optional<qint64> /*expiresAt*/) override {}
    void member(ByteView /*name*/, double /*score*/) override {}
    void streamEntry(const StreamEntry& /*entry*/) override {}
    void streamState(const StreamState& /*state*/) override {}
    void streamGroup(const StreamGroup& /*group*/) override {}
    void opaque(ByteView /*typeName*/, quint64 /*size*/, ByteView /*bytes*/) override {}

private:
    FilesVisitor& m_listener;
    SeenNames m_seen;
};

/// Takes what copying can leave after an image: zeros, line ends, or the mark that ends a transfer to a
/// replica.
void skipPadding(Input& input) {
    constexpr size_t markSize = 40;
    const ByteView ahead = input.peek(markSize);
    if (ahead.size() == markSize && ahead.find_first_not_of("0123456789abcdef") == ByteView::npos)
        input.take(markSize);
    while (input.remaining() > 0 && ByteView("\0\r\n ", 4).find(input.peek(1)) != ByteView::npos)
        input.take(1);
}

/// `onImage` is called before each RDB image, and may throw a Stop.
std::optional<FileStop> readSavedFile(const QString& path, FilesVisitor& visitor,
                                      const std::function<void()>& onImage) {
    bool hasReachedCommands = false;
    const auto stop = withFileInput(
        path, std::bind_front(&FilesVisitor::progress, &visitor), [&](Input& input) -> std::optional<Stop> {
            visitor.beginFile(path);
            const bool isRdbFile =
                startsAsRdb(input) && !withoutPackingSuffix(path).endsWith(".aof", Qt::CaseInsensitive);
            while (startsAsRdb(input)) {
                onImage();
                if (auto early = readRdb(input, visitor))
                    return early;
                if (isRdbFile)
                    skipPadding(input);
            }
            if (isRdbFile && input.remaining() > 0 && input.peek(1) != "*" && input.peek(1) != "#")
                damaged(Text::tr("%1 follow the RDB image, and they are neither another image nor commands")
                            .arg(formatAmount(static_cast<qint64>(input.remaining()), Noun::Byte)));
            hasReachedCommands = true;
            return readCommands(input, visitor);
        });
    if (!stop)
        return std::nullopt;
    return FileStop{path, *stop, hasReachedCommands && stop->cause == Stop::Cause::Cut};
}

std::optional<FileStop> readEach(const QStringList& paths, FilesVisitor& visitor,
                                 const std::function<void()>& onImage) {
    for (qsizetype i = 0; i < paths.size(); ++i) {
        if (auto stop = readSavedFile(paths[i], visitor, onImage)) {
            stop->tornTail &= i + 1 == paths.size();
            return stop;
        }
    }
    return std::nullopt;
}

} // namespace

QString FileStop::describe() const {
    return Text::tr("Reading %1 stopped at byte %2: %3.")
        .arg(QDir::toNativeSeparators(path), formatCount(static_cast<qint64>(stop.offset)), stop.reason);
}

std::optional<FileStop> readSavedFiles(const QStringList& paths, FilesVisitor& visitor) {
    int images = 0;
    return readEach(paths, visitor, [&] {
        if (++images != 2)
            return;
        RepeatedKeySearch search(visitor);
        if (const auto stop = readEach(paths, search, [] {}); stop && search.hasFound)
            damaged(stop->stop.reason);
    });
}

std::optional<qint64> savedSeconds(ByteView text) {
    constexpr qint64 year9999 = 253'402'300'799;
    const auto seconds = parseInteger(text);
    return seconds > 0 && seconds <= year9999 ? seconds : std::nullopt;
}

} // namespace keyscope::snapshot
