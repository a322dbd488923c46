#include "engine/features/inspect/inspector.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/formats/records/json_path.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/keyspace/key_outcome.h"
#include "engine/keyspace/live_reader.h"

#include <QDateTime>

#include <algorithm>

namespace keyscope {
namespace {

/// Reads keys as pieces. A JSON document comes as its text, and any other module's value as a problem.
class ContentReader {
public:
    ContentReader(Pace pace, LiveReader::Sink sink)
        : m_sink(std::move(sink)), m_reader(pace, m_sink, KeyReader::Form::Pieces), m_pacer(pace) {}

    Task<Status> read(const JobLink* link, SelectedBatch batch) {
        SelectedBatch plain{.at = batch.at};
        RecordBatch modules;
        for (size_t i = 0; i < batch.names.size(); ++i) {
            if (batch.facts[i].type != KeyType::Module) {
                plain.names.push_back(batch.names[i]);
                plain.facts.push_back(batch.facts[i]);
                continue;
            }
            auto record = co_await readModule(link, batch.names[i], batch.facts[i]);
            if (record.problem && !concernsOneKey(*record.problem))
                co_return Error(*record.problem);
            modules.push_back(std::move(record));
        }
        auto status = co_await m_reader.read(link, std::move(plain));
        if (status && !modules.empty())
            status = co_await m_sink(std::move(modules));
        co_return status;
    }

private:
    Task<KeyRecord> readModule(const JobLink* link, Bytes name, KeyFacts facts) {
        constexpr qint64 largestDocument = 4 << 20; // the server writes it out in one go
        if (facts.typeName != jsonTypeName)
            co_return KeyRecord::ofProblem(
                name, {ErrorKind::Unsupported, Text::tr("The content of the type %1 cannot be read.")
                                                   .arg(abbreviate(view(facts.typeName)))});
        if (facts.bytes.value_or(0) > largestDocument)
            co_return KeyRecord::ofProblem(
                name,
                {ErrorKind::Unsupported,
                 Text::tr("A JSON document is read whole only up to %1.").arg(formatSize(largestDocument))});
        const auto text = co_await link->call(&m_pacer, 1, Command("JSON.GET", name));
        if (!text)
            co_return KeyRecord::ofProblem(name, text.error());
        if (text->isNil())
            co_return KeyRecord::ofProblem(name, {ErrorKind::NotFound, KeyOutcome::gone().reason.message});
        KeyRecord record{name, KeyType::Module};
        if (facts.deadline)
            record.expiresAt = QDateTime::currentMSecsSinceEpoch() + (*facts.deadline - nowMillis()).count();
        record.pieceOf(Piece::Elements).bytes = text->bytes;
        co_return record;
    }

    LiveReader::Sink m_sink;
    LiveReader m_reader;
    Pacer m_pacer;
};

/// An opened file gives the types that the embedded keyspace lacks as their dumps.
void makePieces(KeyRecord& record) {
    if (!record.pieces.empty() || record.dump.isEmpty())
        return;
    if (const Status expanded = expandDump(record); !expanded)
        record.problem = expanded.error();
}

/// Of a kind that ends the reading, and not only that of one key.
Error tooLargeError() {
    return {ErrorKind::InvalidInput,
            Text::tr("The value is larger than the limit of %1 or %2 elements. Export the key, or save its "
                     "value to a file.")
                .arg(formatSize(Inspector::largestValue), formatCount(Inspector::mostElements))};
}

Task<Status> joinParts(std::optional<KeyRecord>* whole, RecordBatch parts) {
    for (KeyRecord& part : parts) {
        makePieces(part);
        if (part.problem) {
            *whole = std::move(part);
            co_return Done{};
        }
        if (part.first)
            *whole = KeyRecord{part.name, part.type, part.expiresAt, part.bytes, {Piece()}};
        KeyRecord& record = **whole;
        record.caveats << part.caveats;
        record.last = part.last;
        for (Piece& piece : part.pieces) {
            if (piece.kind != Piece::Elements) {
                record.pieces.push_back(std::move(piece));
                continue;
            }
            ValuePiece& content = record.pieces.front().content;
            content.bytes += piece.content.bytes;
            std::ranges::move(piece.content.elements, std::back_inserter(content.elements));
        }
        const ValuePiece& content = record.pieces.front().content;
        if (bytesIn(content) > Inspector::largestValue ||
            std::ssize(content.elements) > Inspector::mostElements)
            co_return tooLargeError();
    }
    co_return Done{};
}

Task<Status> searchRecords(QObject* home, Job* job, AsyncMutex* turns, ValueSearch* search,
                           RecordBatch records) {
    co_await turns->lock();
    const auto turn = turns->unlockAtExit();
    const auto look = [&] {
        for (KeyRecord& record : records) {
            makePieces(record);
            search->lookAt(record);
        }
        return search->isFull();
    };
    const qint64 before = search->findings().examined;
    const bool isFull = co_await offThread(home, look);
    job->advance(search->findings().examined - before);
    if (isFull)
        co_return Error{ErrorKind::InvalidInput, Text::tr("The search has stopped at the limit of %1 keys.")
                                                     .arg(formatCount(ValueSearch::mostMatches))};
    co_return Done{};
}

} // namespace

Running<KeyRecord> Inspector::readKey(const KeyRef& key) {
    return startJob<KeyRecord>(m_connection.scope(),
                               [this, key](const JobPtr& job) { return fetchKey(job, key); });
}

Task<Result<KeyRecord>> Inspector::fetchKey(JobPtr job, KeyRef key) {
    std::optional<KeyRecord> whole;
    ContentReader reader(Pace::Normal, std::bind_front(joinParts, &whole));
    const JobLink::Setup setup{&m_connection, key.database, job};
    const KeySelection selection = KeySelection::ofNames({key.name});
    const BatchSink sink = std::bind_front(&ContentReader::read, &reader);
    const auto status = co_await selectBatches(setup, selection, sizeProbe, sink);
    if (!status)
        co_return status.error();
    if (!whole)
        co_return Error{ErrorKind::NotFound,
                        tr("There is no key named “%1” in database %2.")
                            .arg(abbreviate(view(key.name), 80), QString::number(key.database))};
    if (whole->problem)
        co_return Error(*whole->problem);
    if (!whole->last)
        co_return Error{ErrorKind::Internal, tr("The value could be read only in part.")};
    co_return std::move(*whole);
}

Running<ValueSearch::Findings> Inspector::findByValue(int database, const KeySelection& keys,
                                                      const Bytes& text, Pace pace) {
    return startJob<ValueSearch::Findings>(m_connection.scope(), [=, this](const JobPtr& job) {
        return search({&m_connection, database, job, pace}, keys, text);
    });
}

Task<Result<ValueSearch::Findings>> Inspector::search(JobLink::Setup setup, KeySelection keys, Bytes text) {
    setup.job->beginPhase(tr("Searching"), keys.names && keys.prefixes.empty() && keys.patterns.empty()
                                               ? std::ssize(*keys.names)
                                               : 0);
    ValueSearch search(text);
    AsyncMutex turns;
    ContentReader reader(setup.pace, std::bind_front(searchRecords, this, setup.job.get(), &turns, &search));
    const BatchSink sink = std::bind_front(&ContentReader::read, &reader);
    const auto status = co_await selectBatches(setup, keys, sizeProbe, sink);
    ValueSearch::Findings findings = search.findings();
    if (!status && findings.examined == 0)
        co_return status.error();
    if (!status)
        findings.stoppedBy = status.error();
    co_return findings;
}

} // namespace keyscope
