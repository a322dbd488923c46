#pragma once

#include "engine/base/bytes.h"
#include "engine/base/single_flight.h"
#include "engine/base/task_scope.h"

#include <atomic>

namespace keyscope {

/// Gets a password from the user's own program, as cloud services need whose passwords are tokens that
/// expire.
class PasswordCommand : public QObject {
    Q_OBJECT

public:
    PasswordCommand(TaskScope& scope, QString line);

    /// For a new link. Links that open within a few seconds share one run, and so do all while a token that
    /// tells its lifetime is young.
    Task<Result<Bytes>> get();
    /// After the server has refused this one: the next get() runs the program again.
    void discard(const Bytes& password);

signals:
    /// The program has given another password than before, with which open links should log in again.
    void renewed(const keyscope::Bytes& password);

private:
    Task<Result<Bytes>> fetch();
    Task<Result<Bytes>> runProgram();
    Task<> keepRenewing();

    TaskScope& m_scope;
    QString m_line;
    SingleFlight<Result<Bytes>> m_running;
    Bytes m_password;
    Instant m_reuseUntil;
    Instant m_renewAt;
    bool m_renews = false;
    std::atomic<bool> m_stopping = false;
};

/// How long a token will last, if it says so: a JSON Web Token, or a presigned request of AWS.
std::optional<Millis> tokenLifetime(const Bytes& token);

} // namespace keyscope
