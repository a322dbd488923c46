#include "engine/client/remote/password_command.h"

#include "engine/base/off_thread.h"
#include "engine/base/user_command.h"

#include <QDateTime>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace keyscope {
namespace {

constexpr Millis passwordTimeLimit = 30s;
constexpr qint64 longestPassword = 64 * 1024;
constexpr Millis sharedBetweenLinks = 5s;
constexpr Millis usualRenewal = 5min;

} // namespace

std::optional<Millis> tokenLifetime(const Bytes& token) {
    static const QRegularExpression presigned(R"([?&]X-Amz-Expires=(\d{1,7})\b)");
    if (const auto found = presigned.match(QString::fromLatin1(token)); found.hasMatch())
        return std::chrono::seconds(found.captured(1).toInt());
    const QByteArrayList parts = token.split('.');
    if (parts.size() != 3)
        return std::nullopt;
    const double end = QJsonDocument::fromJson(Bytes::fromBase64(parts[1], Bytes::Base64UrlEncoding))
                           .object()["exp"]
                           .toDouble();
    const double left = end * 1'000 - static_cast<double>(QDateTime::currentMSecsSinceEpoch());
    return left > 0 && left < 1e12 ? std::optional(Millis(static_cast<qint64>(left))) : std::nullopt;
}

PasswordCommand::PasswordCommand(TaskScope& scope, QString line) : m_scope(scope), m_line(std::move(line)) {
    connect(&scope, &TaskScope::stopRequested, this, [this] { m_stopping = true; });
}

Task<Result<Bytes>> PasswordCommand::get() {
    if (Clock::now() < m_reuseUntil)
        co_return Bytes(m_password);
    auto password = co_await fetch();
    if (password && !std::exchange(m_renews, true))
        m_scope.spawn(keepRenewing());
    co_return password;
}

void PasswordCommand::discard(const Bytes& password) {
    if (password == m_password)
        m_reuseUntil = {};
}

Task<Result<Bytes>> PasswordCommand::fetch() {
    return m_running.run([this] { return runProgram(); });
}

Task<Result<Bytes>> PasswordCommand::runProgram() {
    const UserCommand command{
        m_line, {}, passwordTimeLimit, longestPassword, [this] { return m_stopping.load(); }};
    const auto run = [&command] { return runUserCommand(command); };
    auto output = co_await offThread(this, run);
    if (!output && output.error().kind == ErrorKind::Cancelled)
        co_return output;
    if (!output)
        co_return Error{ErrorKind::Login,
                        tr("The password command has failed. %1").arg(output.error().message)};
    while (output->endsWith('\n') || output->endsWith('\r'))
        output->chop(1);
    if (output->isEmpty() || output->contains('\n'))
        co_return Error{ErrorKind::Login,
                        tr("The password command must print the password on one line, and nothing else.")};

    // A third, because such programs give the same token again until it has only minutes left.
    const auto lifetime = tokenLifetime(*output);
    const Instant renewAt = Clock::now() + (lifetime ? std::max<Millis>(*lifetime / 3, 500ms) : usualRenewal);
    m_reuseUntil = lifetime ? renewAt : Clock::now() + sharedBetweenLinks;
    m_renewAt = renewAt;
    const Bytes before = std::exchange(m_password, *output);
    if (!before.isEmpty() && before != m_password)
        emit renewed(m_password);
    co_return output;
}

Task<> PasswordCommand::keepRenewing() {
    while (true) {
        const auto left = std::chrono::ceil<Millis>(m_renewAt - Clock::now());
        const bool goesOn = co_await m_scope.sleep(std::clamp<Millis>(left, 0ms, 10s));
        if (!goesOn)
            co_return;
        if (Clock::now() < m_renewAt)
            continue;
        const auto password = co_await fetch();
        if (!password)
            m_renewAt = Clock::now() + 20s;
    }
}

} // namespace keyscope
