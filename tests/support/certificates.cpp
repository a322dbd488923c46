#include "tests/support/certificates.h"

#include "tests/support/tools.h"

namespace keyscope::test {

Certificates::Certificates() {
    const auto make = [this](const QString& name, const QStringList& more) {
        // Qt cannot hand Windows an EC key.
        const QStringList key = onWindows && name == "client"
                                    ? QStringList{"rsa:2048"}
                                    : QStringList{"ec", "-pkeyopt", "ec_paramgen_curve:P-256"};
        runTool("openssl", QStringList{"req", "-x509", "-newkey"} + key +
                               QStringList{"-nodes", "-days", "2", "-subj", "/CN=" + name, "-keyout",
                                           path(name + ".key"), "-out", path(name + ".crt")} +
                               more);
    };
    make("ca", {});
    const QStringList signedByCa{"-CA",          path("ca.crt"), "-CAkey",
                                 path("ca.key"), "-addext",      "basicConstraints=CA:FALSE"};
    make("server", signedByCa + QStringList{"-addext", "subjectAltName=DNS:localhost,DNS:redis.test"});
    make("client", signedByCa);
    runTool("openssl", {"pkey", "-in", path("client.key"), "-aes128", "-passout", "pass:open sesame", "-out",
                        path("locked.key")});
}

QStringList Certificates::serverOptions(quint16 port) const {
    return {"--tls-port",         QString::number(port),   "--tls-cert-file",    path("server.crt"),
            "--tls-key-file",     path("server.key"),      "--tls-ca-cert-file", path("ca.crt"),
            "--tls-auth-clients", onWindows ? "no" : "yes"};
}

TlsOptions Certificates::clientOptions() const {
    if (onWindows)
        return {true, true, path("ca.crt")};
    return {true, true, path("ca.crt"), path("client.crt"), path("client.key")};
}

} // namespace keyscope::test
