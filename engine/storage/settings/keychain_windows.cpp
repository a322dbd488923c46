// The Windows Credential Manager. A credential holds 2,560 bytes, which is less than many a private key. So
// the comment of an entry's credential names the next one, if there is more.
#include "engine/storage/settings/keychain.h"

#include <QPromise>
#include <QUuid>

#include <qt_windows.h>

#include <wincred.h>

namespace keyscope {
namespace {

constexpr qsizetype credentialSize = 2'560;

template <typename T>
QFuture<T> finishedWith(T result) {
    QPromise<T> promise;
    promise.start();
    promise.addResult(std::move(result));
    promise.finish();
    return promise.future();
}

Error lastKeychainError() {
    return keychainError(qt_error_string(static_cast<int>(GetLastError())));
}

QString credentialName(const QString& connectionId) {
    return QString(keychainService) + '/' + connectionId;
}

Result<Secrets> readEntry(const QString& first) {
    Bytes text;
    QSet<QString> seen;
    for (QString name = first; !name.isEmpty() && !seen.contains(name);) {
        seen << name;
        CREDENTIALW* credential = nullptr;
        if (!CredReadW(name.toStdWString().c_str(), CRED_TYPE_GENERIC, 0, &credential)) {
            if (name == first && GetLastError() == ERROR_NOT_FOUND)
                return Secrets();
            return lastKeychainError();
        }
        text.append(reinterpret_cast<const char*>(credential->CredentialBlob),
                    credential->CredentialBlobSize);
        name = credential->Comment ? QString::fromWCharArray(credential->Comment) : QString();
        CredFree(credential);
    }
    return secretsFromEntry(QString::fromUtf8(text));
}

Status writeCredential(const QString& name, Bytes content, const QString& next) {
    std::wstring target = name.toStdWString(), comment = next.toStdWString();
    std::wstring user = QString(keychainService).toStdWString();
    CREDENTIALW credential{};
    credential.Type = CRED_TYPE_GENERIC;
    credential.Persist = CRED_PERSIST_LOCAL_MACHINE; // this user's, and it does not roam
    credential.TargetName = target.data();
    credential.UserName = user.data();
    credential.Comment = comment.data();
    credential.CredentialBlob = reinterpret_cast<BYTE*>(content.data());
    credential.CredentialBlobSize = static_cast<DWORD>(content.size());
    if (!CredWriteW(&credential, 0))
        return lastKeychainError();
    return Done{};
}

/// All credentials of an entry but its first, even those of a write that was cut short.
QStringList laterCredentials(const QString& first) {
    DWORD count = 0;
    CREDENTIALW** found = nullptr;
    if (!CredEnumerateW((first + "/*").toStdWString().c_str(), 0, &count, &found))
        return {};
    QStringList names;
    for (DWORD i = 0; i < count; ++i)
        names << QString::fromWCharArray(found[i]->TargetName);
    CredFree(static_cast<void*>(found));
    return names;
}

/// The first credential is written last, so after a crash the entry is the old one or the new.
Status writeEntry(const QString& first, const Bytes& text) {
    QStringList outdated = laterCredentials(first);
    if (text.isEmpty())
        outdated.prepend(first);
    QString next;
    for (qsizetype part = (text.size() + credentialSize - 1) / credentialSize - 1; part >= 0; --part) {
        const QString name = part == 0 ? first : first + '/' + QUuid::createUuid().toString(QUuid::Id128);
        if (Status written = writeCredential(name, text.mid(part * credentialSize, credentialSize), next);
            !written)
            return written;
        next = name;
    }
    for (const QString& name : std::as_const(outdated)) {
        if (!CredDeleteW(name.toStdWString().c_str(), CRED_TYPE_GENERIC, 0) &&
            GetLastError() != ERROR_NOT_FOUND)
            return lastKeychainError();
    }
    return Done{};
}

} // namespace

QFuture<Result<Secrets>> readSecrets(const QString& connectionId) {
    return finishedWith(readEntry(credentialName(connectionId)));
}

QFuture<Status> writeSecrets(const QString& connectionId, const Secrets& secrets) {
    const Bytes text = secrets.isEmpty() ? Bytes() : entryFromSecrets(secrets).toUtf8();
    return finishedWith(writeEntry(credentialName(connectionId), text));
}

} // namespace keyscope
