// The Secret Service or KWallet on Linux, and the Keychain on macOS.
#include "engine/storage/settings/keychain.h"

#include <qt6keychain/keychain.h>

namespace keyscope {
namespace {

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
            promise->addResult(Result<T>(keychainError(job->errorString())));
        promise->finish();
    });
    job->start();
    return promise->future();
}

} // namespace

QFuture<Result<Secrets>> readSecrets(const QString& connectionId) {
    auto* job = new QKeychain::ReadPasswordJob(keychainService);
    return runKeychainJob<Secrets>(job, connectionId, [job] { return secretsFromEntry(job->textData()); });
}

QFuture<Status> writeSecrets(const QString& connectionId, const Secrets& secrets) {
    const auto done = [] { return Status(Done{}); };
    if (secrets.isEmpty())
        return runKeychainJob<Done>(new QKeychain::DeletePasswordJob(keychainService), connectionId, done);
    auto* job = new QKeychain::WritePasswordJob(keychainService);
    job->setTextData(entryFromSecrets(secrets));
    return runKeychainJob<Done>(job, connectionId, done);
}

} // namespace keyscope
