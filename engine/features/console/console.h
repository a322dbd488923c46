#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/features/console/command_check.h"
#include "engine/features/console/reply_layout.h"

#include <QTimer>

#include <atomic>

namespace keyscope {

/// What the next command will find.
struct ConsoleState {
    int database = 0;
    int node = Connection::byKey;
    bool inTransaction = false;
    bool watching = false;

    bool operator==(const ConsoleState&) const = default;
};

struct ConsoleAnswer {
    /// Nothing was sent. Run the line again with a consent to go on.
    std::optional<Caution> caution;
    LaidOutReply reply;
    /// If the reply is folded.
    QString unfolded;
    bool isError = false;
    Micros elapsed{};
};

/// Typed commands, one at a time, on a link of their own. Its functions may be called from any thread.
class Console : public QObject {
    Q_OBJECT
public:
    enum class Consent { NotAsked, Given, Gently };

    Console(Connection& connection, int database, ChangeRecorder record);

    /// Cancelling the job ends a blocking command or a subscription. An error reply is an answer.
    Running<ConsoleAnswer> run(const QString& line, Consent consent = Consent::NotAsked);
    /// Both do nothing while a command runs, a transaction is open or keys are watched.
    void switchDatabase(int database);
    void switchNode(int node);
    /// For the replies from now on.
    void setStyle(ReplyStyle style) { m_style = style; }
    /// The server's own, in upper case. Empty if it does not tell.
    QFuture<Result<QStringList>> commandNames();

signals:
    void stateChanged(const keyscope::ConsoleState& state);
    /// Messages of a subscription or of MONITOR, and news of the link.
    void printed(const QString& text);

private:
    Task<Result<ConsoleAnswer>> runAlone(JobPtr job, QString line, Consent consent);
    Task<Result<ConsoleAnswer>> runLine(JobPtr job, QString line, Consent consent);
    Task<Result<Reply>> execute(JobPtr job, Command command);
    Task<Result<Reply>> scanGently(JobPtr job, Bytes pattern);
    Task<Result<Reply>> stream(JobPtr job, Command command);
    Task<Result<LinkPtr>> openOwnLink(int node);
    Task<Result<QStringList>> fetchCommandNames();
    void follow(const Command& command, const Reply& reply);
    void noteLoss(const Error& reason);
    void changePlace(ConsoleState place);
    void setState(ConsoleState state);

    Connection& m_connection;
    CommandCheck m_commandCheck;
    ChangeRecorder m_record;
    ConsoleState m_state;
    LinkPtr m_link;
    /// The AUTH that was typed here, so that a new link is no other user.
    std::optional<Command> m_login;
    Pipeline m_queued;
    /// The user may not have seen the transaction go, and is typing the rest of it.
    bool m_lostTransaction = false;
    bool m_busy = false;
    std::atomic<ReplyStyle> m_style = ReplyStyle::Text;
};

/// Closes the link when the job is cancelled, for as long as the result is kept.
std::unique_ptr<QTimer> closeOnCancel(const JobPtr& job, Link* link);

} // namespace keyscope
