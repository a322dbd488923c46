#pragma once

#include "engine/features/transfer/record_pipe.h"
#include "engine/features/transfer/replacer.h"
#include "engine/features/transfer/transfer_report.h"
#include "engine/features/transfer/write_options.h"
#include "engine/keyspace/piece_commands.h"

#include <QRandomGenerator>

namespace keyscope {

/// Writes records into a database, paced. Nobody sees half a value, and nothing is overwritten: a small key
/// takes one SET NX or RESTORE, and any other is built under a temporary name and moved in by RENAMENX.
class KeyWriter {
public:
    KeyWriter(JobLink link, const WriteOptions& options, Replacer& replacer, TransferReport& report,
              std::function<void(ByteView)> onWritten)
        : m_link(std::move(link)), m_options(options), m_replacer(replacer), m_report(report),
          m_onWritten(std::move(onWritten)) {}

    Task<Status> run(PipePtr pipe);

private:
    struct Batch {
        RecordBatch records;
        Task<Result<Replies>> replies;
    };

    /// A value under its temporary name.
    struct Staged {
        KeyRecord key;
        Bytes temporary;
        std::optional<Error> failure;
    };

    Task<Status> take(KeyRecord record);
    /// False if the key is dealt with: it has a problem, or has expired.
    bool admit(KeyRecord& record);
    /// None if the key cannot be written, or looked up, by one command.
    std::optional<Command> commandFor(KeyRecord& record) const;
    Task<Status> sendBatch();
    Task<Status> drain();
    /// Counts the replies, and writes again what has to be. `cleared`: keys in the way have gone to the
    /// trash.
    Task<Status> settle(RecordBatch records, Result<Replies> replies, bool cleared);
    bool learnFromRefusal(const KeyRecord& record, const Reply& refusal);
    void countPreview(KeyRecord record, bool exists);
    void succeed(const KeyRecord& record, bool cleared);
    void skipTaken(const KeyRecord& record, bool cleared);
    Status fail(const Bytes& name, const Error& error);

    // In key_writer_staging.cpp.
    Task<Status> writeByCommands(RecordBatch records, bool cleared);
    Task<Status> takePart(KeyRecord part);
    Task<Status> buildPart(KeyRecord part);
    Task<Status> moveIn(std::vector<Staged> staged, bool cleared);
    Task<Status> discard(std::vector<Staged> staged);
    Staged stage(const KeyRecord& record);

    JobLink m_link;
    const WriteOptions& m_options;
    Replacer& m_replacer;
    TransferReport& m_report;
    std::function<void(ByteView)> m_onWritten;
    Pacer m_pacer = m_link.makePacer();
    // Well below the limit: when a growing value starts to rehash, each element costs several times as much.
    Pacer m_partPacer = m_link.makePacer(5);
    qint64 m_now = 0;
    qint64 m_clockOffset = 0;
    QString m_runId = QString::number(QRandomGenerator::global()->generate64(), 16);
    qint64 m_stagedCount = 0;

    // Until the server says otherwise.
    bool m_takesDumps = true;
    bool m_restores = true;
    bool m_setsExpiry = true;

    RecordBatch m_gathered;
    Pipeline m_commands;
    qint64 m_units = 0;
    std::optional<Batch> m_inFlight;
    std::optional<Staged> m_building;
    std::optional<ValueBuilder> m_builder;
    bool m_partsExist = false;
};

} // namespace keyscope
