#include "engine/client/transport/tls_files.h"

#include "engine/base/home.h"
#include "engine/formats/text/text_file.h"

#include <QSslCertificate>
#include <QSslKey>
#include <QSslSocket>

namespace keyscope {
namespace {

Result<Bytes> readTlsFile(const QString& path) {
    constexpr qint64 largestBundle = 4 << 20;
    const auto content = readWholeFile(expandHome(path), largestBundle);
    if (!content)
        return Error{ErrorKind::Tls, content.error().message};
    const auto text = decodeTextFile(*content); // PEM may have been through an editor
    return text ? *text : *content;
}

Result<QList<QSslCertificate>> readCertificates(const QString& path) {
    const auto content = readTlsFile(path);
    if (!content)
        return content.error();
    auto certificates =
        QSslCertificate::fromData(*content, content->contains("-----BEGIN") ? QSsl::Pem : QSsl::Der);
    if (certificates.isEmpty())
        return Error{ErrorKind::Tls, Text::tr("%1 holds no certificate in PEM or DER form.").arg(path)};
    return certificates;
}

QSslKey decodeKey(const Bytes& content, const Bytes& passphrase) {
    for (const QSsl::KeyAlgorithm algorithm : {QSsl::Rsa, QSsl::Ec}) {
        // With no passphrase at all, OpenSSL would ask for one on the terminal.
        QSslKey key(content, algorithm, content.contains("-----BEGIN") ? QSsl::Pem : QSsl::Der,
                    QSsl::PrivateKey,
                    passphrase.isEmpty() && content.contains("ENCRYPTED") ? " " : passphrase);
        if (!key.isNull())
            return key;
    }
    return {};
}

/// Takes the first element off DER, and gives its content.
Bytes takeElement(Bytes& der) {
    qsizetype start = 2, size = der.size() > 1 ? quint8(der[1]) : 0;
    if (size > 0x80) {
        start += size - 0x80;
        size = der.mid(2, size - 0x80).toHex().toInt(nullptr, 16);
    }
    const Bytes content = der.mid(start, size);
    der.remove(0, start + size);
    return content;
}

/// Qt wraps a key in PKCS#8 for Windows' Schannel, as RSA, and even if it is wrapped already.
Result<QSslKey> fitToSchannel(const QSslKey& key) {
    if (key.algorithm() != QSsl::Rsa)
        return Error{ErrorKind::Tls,
                     Text::tr("On Windows, the key of a client certificate must be an RSA key.")};
    Bytes whole = key.toDer(), parts = takeElement(whole);
    takeElement(parts);            // the version
    if (!parts.startsWith('\x30')) // no sequence that names an algorithm
        return key;
    takeElement(parts);
    return QSslKey(takeElement(parts), QSsl::Rsa, QSsl::Der);
}

/// With no path, the key is among the secrets.
Task<Result<QSslKey>> readKey(QString path, Prompter* prompter) {
    const auto content = path.isEmpty() ? prompter->secrets().value(tlsKeySecret) : readTlsFile(path);
    if (!content)
        co_return content.error();
    const bool encrypted = content->contains("ENCRYPTED");
    Question question{Text::tr("Passphrase for the TLS key %1").arg(path), "tls:" + path};
    std::optional<Bytes> passphrase = prompter->secrets().value(question.secretId);

    constexpr int mostQuestions = 3;
    for (int asked = 0; passphrase; ++asked) {
        if (QSslKey key = decodeKey(*content, *passphrase); !key.isNull())
            co_return QSslSocket::activeBackend() == "schannel" ? fitToSchannel(key) : Result<QSslKey>(key);
        if (!encrypted || asked == mostQuestions)
            break;
        question.again = !passphrase->isEmpty();
        passphrase = co_await prompter->ask(question);
    }
    co_return Error{ErrorKind::Tls,
                    (encrypted ? Text::tr("The key %1 needs its passphrase.")
                               : Text::tr("%1 holds no private RSA or EC key in PEM or DER form."))
                        .arg(path)};
}

} // namespace

Task<Result<QSslConfiguration>> loadTlsFiles(TlsOptions options, Prompter* prompter) {
    if (!QSslSocket::supportsSsl())
        co_return Error{ErrorKind::Tls, Text::tr("Qt has no TLS backend here. Install OpenSSL.")};
    QSslConfiguration configuration = QSslConfiguration::defaultConfiguration();
    configuration.setPeerVerifyMode(options.verify ? QSslSocket::VerifyPeer : QSslSocket::VerifyNone);
    if (!options.caFile.isEmpty()) {
        const auto authorities = readCertificates(options.caFile);
        if (!authorities)
            co_return authorities.error();
        configuration.setCaCertificates(*authorities);
    }
    if (options.certificateFile.isEmpty())
        co_return configuration;

    const auto chain = readCertificates(options.certificateFile);
    if (!chain)
        co_return chain.error();
    const QString keyPath = options.keyFile.isEmpty() && !prompter->secrets().contains(tlsKeySecret)
                                ? options.certificateFile
                                : options.keyFile;
    const auto key = co_await readKey(keyPath, prompter);
    if (!key)
        co_return key.error();
    configuration.setLocalCertificateChain(*chain);
    configuration.setPrivateKey(*key);
    co_return configuration;
}

} // namespace keyscope
