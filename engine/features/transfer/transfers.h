#pragma once

#include "engine/features/transfer/comparison.h"
#include "engine/features/transfer/import_file.h"
#include "engine/features/transfer/transfer_report.h"
#include "engine/features/transfer/write_options.h"
#include "engine/keyspace/brakes.h"
#include "engine/storage/trash/trash.h"

namespace keyscope {

/// Keys of one database.
struct KeyScope {
    int database = 0;
    KeySelection selection{.prefixes = {""}};
    Pace pace = Pace::Normal;
};

/// Moves keys in and out of one source. Its functions may be called from any thread. Their results are errors
/// only if nothing was written.
class Transfers : public QObject {
    Q_OBJECT

public:
    Transfers(Connection& connection, Trash& trash, KeyObserver observer);

    /// A file that is there already is replaced only if every key could be read.
    Running<TransferReport> exportKeys(const KeyScope& keys, const QString& path, FileFormat format);
    /// A file with several databases puts each into the one of its number, unless one of them is chosen.
    Running<TransferReport> importFile(const ImportFile& file, const WriteOptions& options);

    /// Starts to read keys for receive() or compare(), of this source or another. One of those must follow.
    PipePtr offer(const KeyScope& keys);
    Running<TransferReport> receive(const PipePtr& pipe, const WriteOptions& options);
    /// The sink, if there is one, hears on the engine thread.
    Running<Comparison> compare(const PipePtr& pipe, const KeyScope& keys, const DifferenceSink& sink = {});

private:
    Task<Result<TransferReport>> runExport(JobPtr job, KeyScope keys, QString path, FileFormat format);
    Task<Result<TransferReport>> runImport(JobPtr job, ImportFile file, WriteOptions options);
    Task<Result<TransferReport>> runCopy(PipePtr pipe, WriteOptions options);
    Task<Status> write(PipePtr pipe, WriteOptions options, TransferReport* report);
    /// Null for a preview.
    Task<Brakes::Ptr> startBrakes(JobPtr job, const WriteOptions* options);
    Task<Result<TransferReport>> conclude(TransferReport report, Status ending, Brakes::Ptr brakes,
                                          TrashLimits limits);

    Connection& m_connection;
    Trash& m_trash;
    KeyObserver m_observer;
};

} // namespace keyscope
