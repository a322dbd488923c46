#pragma once

#include <QCoreApplication>
#include <QString>

#include <utility>
#include <variant>

namespace keyscope {

enum class ErrorKind {
    Cancelled,
    InvalidInput,
    /// A file can be read in more than one way, and the user must choose.
    Ambiguous,
    HostNotFound,
    Refused,
    /// No route, or no answer to the first packet.
    Unreachable,
    Ssh,
    Proxy,
    Tls,
    /// The nodes of a cluster are not where they say.
    Cluster,
    TimedOut,
    NotRedis,
    Login,
    Disconnected,
    Protocol,
    ReadOnly,
    Forbidden,
    Unsupported,
    /// The server refuses this for every key, for now: it is loading, busy or cannot save.
    Unavailable,
    /// Another program has the embedded keyspace open.
    InUse,
    OutOfMemory,
    /// Any other error reply.
    Server,
    NotFound,
    /// The address leads to another server than it did, and the user has not insisted.
    OtherServer,
    Storage,
    Internal,
};

struct Error {
    ErrorKind kind = ErrorKind::Internal;
    QString message;
    /// A write was sent and its reply was lost.
    bool outcomeUnknown = false;
    /// The server has as many clients as it takes.
    bool isFull = false;
    /// A proxy wants a password, or another one.
    bool proxyWantsLogin = false;
};

/// Whether the server is away, which may pass.
inline bool isOutOfReach(const Error& error) {
    using enum ErrorKind;
    return error.kind == HostNotFound || error.kind == Refused || error.kind == Unreachable ||
           error.kind == TimedOut || error.kind == NotRedis || error.kind == Disconnected ||
           error.kind == Unavailable || error.kind == InUse ||
           (error.kind == Proxy && !error.proxyWantsLogin);
}

/// Whether the server lacks a command, or keeps it from this user.
inline bool isWithheld(const Error& error) {
    return error.kind == ErrorKind::Forbidden || error.kind == ErrorKind::Unsupported;
}

/// Translates the engine's messages where no QObject is at hand.
struct Text {
    Q_DECLARE_TR_FUNCTIONS(keyscope)
};

inline Error cancelledError() {
    return {ErrorKind::Cancelled, Text::tr("Cancelled.")};
}

/// A value, or the reason why there is none.
template <typename T>
class [[nodiscard]] Result {
public:
    Result(T value) : m_state(std::move(value)) {}
    Result(Error error) : m_state(std::move(error)) {}

    explicit operator bool() const { return m_state.index() == 0; }
    T& operator*() { return std::get<0>(m_state); }
    const T& operator*() const { return std::get<0>(m_state); }
    T* operator->() { return &**this; }
    const T* operator->() const { return &**this; }
    const Error& error() const { return std::get<1>(m_state); }

private:
    std::variant<T, Error> m_state;
};

struct Done {};
using Status = Result<Done>;

inline void keepFirstError(Status& outcome, const Status& next) {
    if (outcome)
        outcome = next;
}

} // namespace keyscope
