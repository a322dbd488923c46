#include "engine/storage/settings/keychain.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <qt6keychain/keychain.h>

namespace keyscope {
namespace {

constexpr const char* keychainService = "Keyscope";
constexpr int entryVersion = 1;

/// Runs the job, and gives what `conclude` makes of it. A missing entry is no failure.
template <typename T, typename Conclude>
QFuture<Result<T>> runKeychainJob(QKeychain::Job* job, const QString& connectionId, Conclude conclude) {
    const auto promise = std::make_shared<QPromise<Result<T>>>();
    promise->start();
    job->setKey(connectionId);
    job->setInsecureFallback(false);
    QObject::connect(job, &QKeychain::Job::finished, job, [job, promise, conclude] {
        if (job->error() == QKeychain::NoError || job->error() == QKeychain::EntryNotFound)
            promise->addResult(conclude());
        else
            promise->addResult(Result<T>(
                Error{ErrorKind::Storage,
                      Text::tr("The system's keychain cannot be used (%1).").arg(job->errorString())}));
        promise->finish();
    });
    job->start();
    return promise->future();
}

} // namespace

Result<Secrets> secretsFromEntry(const QString& text) {
    const QJsonObject entry = QJsonDocument::fromJson(text.toUtf8()).object();
    if (!text.isEmpty() && entry["version"].toInt() != entryVersion)
        return Error{ErrorKind::Unsupported,
                     Text::tr("The keychain's entry is in a format that this Keyscope does not know.")};
    Secrets secrets;
    const QJsonObject stored = entry["secrets"].toObject();
    for (const QString& id : stored.keys())
        secrets.insert(id, unescapeText(stored[id].toString()));
    return secrets;
}

QFuture<Result<Secrets>> readSecrets(const QString& connectionId) {
    auto* job = new QKeychain::ReadPasswordJob(keychainService);
    return runKeychainJob<Secrets>(job, connectionId, [job] { return secretsFromEntry(job->textData()); });
}

QFuture<Status> writeSecrets(const QString& connectionId, const Secrets& secrets) {
    const auto done = [] { return Status(Done{}); };
    if (secrets.isEmpty())
        return runKeychainJob<Done>(new QKeychain::DeletePasswordJob(keychainService), connectionId, done);
    QJsonObject stored;
    for (auto secret = secrets.begin(); secret != secrets.end(); ++secret)
        stored.insert(secret.key(), escapeBytes(view(*secret)));
    auto* job = new QKeychain::WritePasswordJob(keychainService);
    job->setTextData(
        QString::fromUtf8(QJsonDocument(QJsonObject{{"version", entryVersion}, {"secrets", stored}})
                              .toJson(QJsonDocument::Compact)));
    return runKeychainJob<Done>(job, connectionId, done);
}

} // namespace keyscope
