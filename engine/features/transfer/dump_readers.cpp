// The files of other managers that hold each key as DUMP gave it.
#include "engine/base/checksum.h"
#include "engine/features/transfer/readers.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/snapshot/file_input.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/formats/snapshot/saved_files.h"

#include <QDateTime>

#include <cctype>

namespace keyscope {
namespace {

using DumpExpiry = ImportFile::DumpExpiry;

struct DumpRow {
    Bytes name;
    Bytes payload;
    qint64 expiry = -1;
};

std::optional<DumpRow> splitDumpRow(ByteView line) {
    QList<Bytes> cells = toBytes(line).replace(';', ',').replace('\t', ',').replace('"', "").split(',');
    for (Bytes& cell : cells)
        cell = toBytes(trimmed(view(cell)));
    while (cells.size() > 2 && cells.back().isEmpty())
        cells.pop_back();
    const auto isHex = [](const Bytes& cell) {
        return cell.size() % 2 == 0 && std::ranges::all_of(cell, [](char byte) {
                   return std::isxdigit(static_cast<uchar>(byte)) != 0;
               });
    };
    const auto expiry = cells.size() == 3 ? snapshot::parseInteger(view(cells[2])) : -1;
    if (cells.size() < 2 || cells.size() > 3 || !isHex(cells[0]) || !isHex(cells[1]) || !expiry)
        return std::nullopt;
    return DumpRow{Bytes::fromHex(cells[0]), Bytes::fromHex(cells[1]), *expiry};
}

Status forEachLine(FilePassage& passage, const std::function<bool(ByteView line, qint64 number)>& take) {
    return passage.withLines([&](TextLines& lines) -> Status {
        while (true) {
            const auto line = passage.nextLine(lines);
            if (!line || !*line)
                return line ? Status(Done{}) : line.error();
            if (!take(**line, lines.number()))
                return cancelledError();
        }
    });
}

/// The parts of a bundle, with the CRC-32 of all that was taken.
class BundleInput {
public:
    explicit BundleInput(snapshot::Input& input) : m_input(input) {}

    ByteView take(quint64 count) {
        m_input.require(count);
        const ByteView bytes = m_input.take(count);
        m_checksum = crc32Of(bytes, m_checksum);
        return bytes;
    }
    template <typename T>
    T number() {
        return qFromLittleEndian<T>(take(sizeof(T)).data());
    }
    ByteView counted() { return take(number<quint32>()); }

    /// Takes the end of the bundle, if that comes next.
    bool takeEnd() {
        if (m_input.peek(4) != "ZEND")
            return false;
        m_input.take(4);
        if (m_input.little<quint32>() != m_checksum)
            snapshot::damaged(Text::tr("the checksum is wrong"));
        m_checksum = 0;
        return true;
    }

private:
    snapshot::Input& m_input;
    quint32 m_checksum = 0;
};

void readBundle(snapshot::Input& input, const RecordSink& sink) {
    BundleInput bundle(input);
    if (bundle.take(4) != "ZDIS")
        snapshot::damaged(Text::tr("what follows is no bundle of Zedis"));
    if (const auto version = bundle.number<quint16>(); bundle.number<quint16>() != 0 || version != 1)
        throw snapshot::Stop{snapshot::Stop::Cause::Unsupported, Text::tr("a newer Zedis wrote it")};
    bundle.counted(); // about the server that it is from
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    while (!bundle.takeEnd()) {
        KeyRecord record{.name = toBytes(bundle.counted())};
        const auto left = bundle.number<qint64>();
        record.expiresAt = left > 0 ? now + std::min(left, qint64{1} << 62) : 0;
        bundle.take(1); // the type, which the payload has too
        record.dump = toBytes(bundle.counted());
        if (const Status read = sink ? expandDump(record) : Done{}; !read)
            record = KeyRecord::ofProblem(record.name, read.error());
        if (sink && !sink(std::move(record)))
            throw snapshot::Stop{snapshot::Stop::Cause::Cancelled};
    }
}

} // namespace

Status readZedisBundle(FilePassage& passage, const RecordSink& sink) {
    const auto stop =
        snapshot::withFileInput(passage.file.path, std::bind_front(&FilePassage::advanceOrStop, &passage),
                                [&sink](snapshot::Input& input) {
                                    do { // bundles may have been joined
                                        readBundle(input, sink);
                                    } while (input.remaining() > 0);
                                    return std::optional<snapshot::Stop>();
                                });
    if (!stop)
        return Done{};
    return stop->cause == snapshot::Stop::Cause::Cancelled
               ? cancelledError()
               : Error{ErrorKind::InvalidInput, snapshot::FileStop{passage.file.path, *stop}.describe()};
}

Status surveyForeignDump(FilePassage& passage, FileSurvey& survey) {
    constexpr qint64 absoluteFrom = 1'000'000'000'000; // the year 2001, or a TTL of 31 years
    qint64 remaining = 0, absolute = 0;
    Status status = forEachLine(passage, [&](ByteView line, qint64) {
        if (const auto row = splitDumpRow(line); row && row->expiry > 0)
            ++(row->expiry >= absoluteFrom ? absolute : remaining);
        return true;
    });
    if (!status || remaining + absolute == 0)
        return status;
    DumpExpiry& meaning = survey.file.dumpExpiry;
    const bool guessed = meaning == DumpExpiry::Guess;
    if (guessed && remaining > 0 && absolute > 0)
        return Error{ErrorKind::Ambiguous,
                     Text::tr("Its third column looks like the time left in some rows, and like the moment "
                              "of expiry in others. Say which it is.")};
    if (guessed)
        meaning = absolute > 0 ? DumpExpiry::Absolute : DumpExpiry::Remaining;
    const QString reading =
        meaning == DumpExpiry::Absolute
            ? Text::tr("The third column is read as the moment of expiry, as Tiny RDM writes it.")
            : Text::tr("The third column is read as the time left, from now on, as Another Redis Desktop "
                       "Manager writes it.");
    survey.notes
        << (guessed ? Text::tr("%1 That is a guess from its numbers, which you can overrule.").arg(reading)
                    : reading);
    return Done{};
}

Status readForeignDump(FilePassage& passage, const RecordSink& sink) {
    const qint64 start =
        passage.file.dumpExpiry == DumpExpiry::Absolute ? 0 : QDateTime::currentMSecsSinceEpoch();
    return forEachLine(passage, [&](ByteView line, qint64 number) {
        if (line.find_first_not_of(",;\t\" ") == ByteView::npos)
            return true;
        const auto row = splitDumpRow(line);
        KeyRecord record{.name = row ? row->name : Bytes(), .dump = row ? row->payload : Bytes()};
        const Status read =
            !row ? Error{ErrorKind::InvalidInput,
                         Text::tr("It is not a name and a DUMP payload in hex, and then an expiry.")}
            : row->payload.isEmpty()
                ? Error{ErrorKind::NotFound, Text::tr("It was gone by the time it was exported.")}
                : expandDump(record);
        if (!read)
            return sink(KeyRecord::ofProblem(record.name, onLine(number, read.error())));
        record.expiresAt = row->expiry > 0 ? start + std::min(row->expiry, qint64{1} << 62) : 0;
        return sink(std::move(record));
    });
}

} // namespace keyscope
