// The formats with a record on each line.
#include "engine/features/transfer/readers.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/snapshot/numbers.h"

#include <QDateTime>

#include <cctype>

namespace keyscope {
namespace {

using DumpExpiry = ImportFile::DumpExpiry;

/// Holds the lines of a key in parts to their order.
class PartSequence {
public:
    explicit PartSequence(const RecordSink& sink) : m_sink(sink) {}

    bool take(JsonLine line, qint64 number) {
        KeyRecord& record = line.record;
        const bool follows = m_open && record.name == m_open->name && line.part == m_nextPart &&
                             (record.problem || record.type == m_open->type);
        if (m_open && !follows && !breakOff(number))
            return false;
        if (!follows && !record.first) {
            if (record.name == m_broken)
                return true;
            record =
                KeyRecord::ofProblem(record.name, {ErrorKind::InvalidInput,
                                                   Text::tr("The earlier parts of this key are missing.")});
        }
        m_open =
            record.last || record.problem ? std::nullopt : std::optional(KeyRecord{record.name, record.type});
        m_nextPart = line.part + 1;
        if (record.problem) {
            m_broken = record.name;
            record = KeyRecord::ofProblem(record.name, onLine(number, *record.problem), !follows);
        }
        return m_sink(std::move(record));
    }

    /// Reports the open key, if there is one, as incomplete. False if the sink wants no more.
    bool breakOff(qint64 number) {
        if (!m_open)
            return true;
        m_broken = std::exchange(m_open, std::nullopt)->name;
        const Error missing{ErrorKind::InvalidInput,
                            Text::tr("Part %1 of this key is missing.").arg(m_nextPart)};
        return m_sink(KeyRecord::ofProblem(*m_broken, onLine(number, missing), false));
    }

private:
    const RecordSink& m_sink;
    std::optional<KeyRecord> m_open;
    std::optional<Bytes> m_broken;
    qint64 m_nextPart = 0;
};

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

} // namespace

Status readJsonLines(FilePassage& passage, const RecordSink& sink) {
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    PartSequence sequence(sink);
    qint64 last = 0;
    Status status = forEachLine(passage, [&](ByteView line, qint64 number) {
        last = number;
        return sequence.take(readJsonLine(line, now), number);
    });
    if (status)
        sequence.breakOff(last + 1);
    return status;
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
