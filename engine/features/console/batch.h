#pragma once

#include "engine/features/console/console.h"

namespace keyscope {

struct BatchRequest {
    enum class Mode { OneByOne, Pipeline, Transaction };
    static constexpr qsizetype longestText = 64 << 20;

    int database = 0;
    /// A command a line. Blank lines, and those that start with #, are passed over.
    QString text;
    Mode mode = Mode::Pipeline;
    Pace pace = Pace::Normal;
    /// For a transaction: it does not run if one of these changes meanwhile, and is then tried again.
    std::vector<Bytes> watchedKeys;
    int retries = 3;
    bool confirmed = false;
};

struct BatchRow {
    enum class Outcome { NotRun, Replied, Failed, Unknown };

    qsizetype line = 0;
    QString command;
    Outcome outcome = Outcome::NotRun;
    QString reply;
    /// Its own, or its share of the batch that it went in.
    Micros elapsed{};
};

struct BatchReport {
    /// Nothing was sent. Run it again as confirmed to go on.
    std::optional<Caution> caution;
    std::shared_ptr<const std::vector<BatchRow>> rows;
    qint64 replied = 0;
    qint64 failed = 0;
    Micros elapsed{};
    int attempts = 1;
    /// Why it did not come to its end.
    std::optional<Error> stoppedBy;
};

struct ScriptRequest {
    int database = 0;
    Bytes source;
    std::vector<Bytes> keys;
    std::vector<Bytes> arguments;
};

struct ScriptReport {
    QString reply;
    bool isError = false;
    Bytes sha1;
    /// The server had it, so that EVALSHA was enough.
    bool cached = false;
    Micros elapsed{};
};

/// Many commands at once, and Lua. Each run has its own link. Its functions may be called from any thread.
class Batches : public QObject {
    Q_OBJECT
public:
    Batches(Connection& connection, ChangeRecorder record);

    /// The result is an error only if nothing was sent: all lines are checked first.
    Running<BatchReport> run(BatchRequest request);
    /// Cancelling the job asks the server to kill the script, which it does unless that has written.
    Running<ScriptReport> runScript(ScriptRequest request);

private:
    Task<Result<BatchReport>> runBatch(JobPtr job, BatchRequest request);
    Task<Result<ScriptReport>> evaluate(JobPtr job, ScriptRequest request); // in script.cpp

    Connection& m_connection;
    CommandCheck m_commandCheck;
    ChangeRecorder m_record;
};

} // namespace keyscope
