#include "engine/features/transfer/transfers.h"

#include "engine/base/event_log.h"
#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/transfer/export_file.h"
#include "engine/features/transfer/selection_reader.h"
#include "engine/keyspace/key_writer.h"

namespace keyscope {
namespace {

/// Pairs of a database in the file and one of the source.
Result<std::vector<std::pair<int, int>>> mapDatabases(const FileSurvey& survey, int target,
                                                      const Connection& connection, QStringList& notes) {
    QStringList numbers;
    std::vector<std::pair<int, int>> pairs;
    for (const int database : survey.databases) {
        numbers << QString::number(database);
        pairs.emplace_back(database, database);
    }
    if (const std::optional<int> chosen = survey.file.database) {
        if (!survey.databases.contains(*chosen) && (*chosen != 0 || !pairs.empty()))
            return Error{ErrorKind::InvalidInput,
                         Text::tr("The file has no keys in database %1.").arg(*chosen)};
        return std::vector{std::pair(*chosen, target)};
    }
    const bool keepsNumbers = target == 0 && connection.hasDatabases();
    if (const int only = pairs.empty() ? 0 : pairs.front().first; pairs.size() <= 1) {
        const int into = survey.namesDatabases && keepsNumbers ? only : target;
        if (only != 0)
            notes << Text::tr("The file's keys are of database %1, and go into database %2.")
                         .arg(only)
                         .arg(into);
        return std::vector{std::pair(only, into)};
    }
    if (!keepsNumbers)
        return Error{
            ErrorKind::Ambiguous,
            Text::tr("The file has the databases %1. Say which one to import.").arg(listOf(numbers))};
    notes
        << Text::tr("The file's databases %1 each go into the one of the same number.").arg(listOf(numbers));
    return pairs;
}

} // namespace

Transfers::Transfers(Connection& connection, Trash& trash, KeyObserver observer)
    : QObject(&connection.scope()), m_connection(connection), m_trash(trash),
      m_observer(std::move(observer)) {}

Running<TransferReport> Transfers::exportKeys(const KeyScope& keys, const QString& path, FileFormat format) {
    return startJob<TransferReport>(m_connection.scope(), [=, this](const JobPtr& job) {
        logEvent("An export began");
        return announced(&m_connection.scope(), tr("Export"), runExport(job, keys, path, format));
    });
}

Running<TransferReport> Transfers::importFile(const ImportFile& file, const WriteOptions& options) {
    return startJob<TransferReport>(m_connection.scope(), [=, this](const JobPtr& job) {
        logEvent("An import began");
        return announced(&m_connection.scope(), tr("Import"), runImport(job, file, options));
    });
}

PipePtr Transfers::offer(const KeyScope& keys) {
    auto pipe = std::make_shared<RecordPipe>(std::make_shared<Job>());
    // The reading end holds this one. If the source closes before it has begun, the other end still hears of
    // it.
    const PipePtr readingEnd(pipe.get(), [pipe](RecordPipe*) { pipe->close(cancelledError()); });
    m_connection.scope().post([=, this] {
        m_connection.scope().spawn(offerSelection(
            {&m_connection, keys.database, readingEnd->job(), keys.pace}, keys.selection, readingEnd));
    });
    return pipe;
}

Running<TransferReport> Transfers::receive(const PipePtr& pipe, const WriteOptions& options) {
    const PipePtr writingEnd(pipe.get(), [pipe](RecordPipe*) { pipe->abandon(); });
    return {pipe->job(), m_connection.scope().request([=, this] {
                logEvent("A copy began");
                return announced(&m_connection.scope(), tr("Copy"), runCopy(writingEnd, options));
            })};
}

Running<Comparison> Transfers::compare(const PipePtr& pipe, const KeyScope& keys,
                                       const DifferenceSink& sink) {
    pipe->handshake().answer({});
    const PipePtr takingEnd(pipe.get(), [pipe](RecordPipe*) { pipe->abandon(); });
    return {pipe->job(), m_connection.scope().request([=, this] {
                logEvent("A comparison began");
                return announced(&m_connection.scope(), tr("Comparison"),
                                 compareKeys({&m_connection, keys.database, takingEnd->job(), keys.pace},
                                             keys.selection, takingEnd, sink));
            })};
}

Task<Result<TransferReport>> Transfers::runExport(JobPtr job, KeyScope keys, QString path,
                                                  FileFormat format) {
    TransferReport report;
    const qint64 now = m_connection.frozenAt().value_or(QDateTime::currentDateTimeUtc()).toMSecsSinceEpoch();
    auto file = std::make_unique<ExportFile>(path, makeEncoder(format, keys.database, now), report);
    const auto open = [&file] { return file->open(); };
    auto status = co_await offThread(this, open);
    if (!status)
        co_return status.error();

    const auto pipe = std::make_shared<RecordPipe>(job);
    const JobLink::Setup setup{&m_connection, keys.database, job, keys.pace};
    auto reading = readSelection(setup, keys.selection, pipe);
    for (bool more = true; more && status;) {
        auto batch = co_await pipe->take(&m_connection.scope());
        more = batch && !batch->empty();
        const auto write = [&] { return !batch ? batch.error() : more ? file->add(*batch) : file->commit(); };
        status = co_await offThread(this, write);
    }
    pipe->abandon();
    co_await reading;
    if (!status)
        co_return status.error();
    co_return report;
}

Task<Status> Transfers::write(PipePtr pipe, WriteOptions options, TransferReport* report) {
    KeyWriter::Options how{options.preview, options.reviveExpired, TimeBase::Local, nullptr,
                           options.protectedPatterns};
    if (options.replace)
        how.openTrash = [&] {
            return m_trash.begin(options.database, {}, tr("keys replaced from %1").arg(options.origin));
        };
    const KeyWriter::Sink count = [&](const KeyRecord& key, const KeyOutcome& outcome) {
        report->countWritten(key, outcome, options);
        if (outcome.isDone() && !options.preview)
            m_observer(options.database, view(key.name), true);
    };
    KeyWriter writer({&m_connection, options.database, pipe->job(), options.pace}, how, count);
    const qint64 doneBefore = report->done;
    Status status = Done{};
    for (bool more = true; more && status;) {
        auto batch = co_await pipe->take(&m_connection.scope());
        status = batch ? Status(Done{}) : batch.error();
        if (!batch)
            break;
        more = !batch->empty();
        for (KeyRecord& record : *batch) {
            report->matched += record.first && !record.restarts ? 1 : 0;
            options.prefix.apply(record.name);
        }
        status = co_await writer.write(std::move(*batch));
    }
    pipe->abandon();
    const auto finished = co_await writer.finish(); // what was read before a damaged place is written
    keepFirstError(status, finished);

    report->notes << writer.notes();
    const QString trashId =
        co_await m_trash.finish(writer.trash(), TrashEntry::State::Finished, &report->notes);
    report->trashIds << trashId;
    if (!options.preview && (report->done > doneBefore || !trashId.isEmpty()))
        m_trash.record(options.database,
                       tr("Wrote %1 from %2").arg(formatKeys(report->done - doneBefore), options.origin),
                       trashId);
    if (!trashId.isEmpty() && !report->trashId.isEmpty())
        report->notes << tr("Replaced keys of another database are in the trash as %1.").arg(report->trashId);
    if (!trashId.isEmpty())
        report->trashId = trashId;
    co_return status;
}

Task<Brakes::Ptr> Transfers::startBrakes(JobPtr job, const WriteOptions* options) {
    Brakes::Ptr brakes;
    if (!options->preview)
        brakes = co_await Brakes::start(&m_connection, job, options->brakes, Brakes::Work::Much);
    co_return brakes;
}

Task<Result<TransferReport>> Transfers::conclude(TransferReport report, Status ending, Brakes::Ptr brakes,
                                                 TrashLimits limits) {
    report.conclude(ending, m_connection.scope().stopping());
    if (brakes) {
        co_await brakes->stop(&report);
        co_await confirmStored(&m_connection, &report);
        co_await m_trash.enforceLimits(limits, report.trashIds, &report.notes);
    }
    if (!ending && report.matched == 0)
        co_return ending.error();
    co_return report;
}

Task<Result<TransferReport>> Transfers::runCopy(PipePtr pipe, WriteOptions options) {
    const auto unlocked = m_connection.guard().holdOpen();
    TransferReport report;
    Status status = options.preview ? Done{} : m_connection.guard().checkWritable();
    if (status) {
        const JobLink::Setup setup{&m_connection, options.database, pipe->job(), options.pace};
        status = co_await answerOffer(setup, pipe, options, &report.notes);
    }
    Brakes::Ptr brakes;
    if (status) {
        brakes = co_await startBrakes(pipe->job(), &options);
        status = co_await write(pipe, options, &report);
    }
    pipe->abandon();
    auto result = co_await conclude(std::move(report), status, brakes, options.trashLimits);
    co_return result;
}

Task<Result<TransferReport>> Transfers::runImport(JobPtr job, ImportFile file, WriteOptions options) {
    const auto unlocked = m_connection.guard().holdOpen();
    Status status = options.preview ? Done{} : m_connection.guard().checkWritable();
    if (status)
        status = co_await m_connection.findNodes();
    if (!status)
        co_return status.error();
    const QObject closing;
    connect(&m_connection.scope(), &TaskScope::stopRequested, &closing, [job] { job->cancel(); });
    const auto look = [&] { return surveyFile(file, *job); };
    const auto survey = co_await offThread(this, look);
    if (!survey)
        co_return survey.error();

    TransferReport report;
    report.format = survey->file.format;
    report.notes = survey->notes;
    const auto databases = mapDatabases(*survey, options.database, m_connection, report.notes);
    if (!databases)
        co_return databases.error();
    for (const auto& [from, into] : *databases)
        report.databases << into;

    const auto brakes = co_await startBrakes(job, &options);
    for (size_t i = 0; status && i < databases->size(); ++i) {
        const auto pipe = std::make_shared<RecordPipe>(job);
        const auto read = [&] {
            // It waits for the writer, which may need a thread of the pool for the trash.
            QThreadPool::globalInstance()->releaseThread();
            const auto done = qScopeGuard([&pipe] {
                pipe->close(Error{ErrorKind::Internal, tr("There is not enough memory to read the file.")});
                QThreadPool::globalInstance()->reserveThread();
            });
            pipe->close(readRecords(*survey, (*databases)[i].first, *job,
                                    [&pipe](KeyRecord record) { return pipe->put(std::move(record)); }));
            return Done{};
        };
        auto reading = offThread(this, read);
        options.database = (*databases)[i].second;
        status = co_await write(pipe, options, &report);
        pipe->abandon();
        co_await reading;
    }
    auto result = co_await conclude(std::move(report), status, brakes, options.trashLimits);
    co_return result;
}

} // namespace keyscope
