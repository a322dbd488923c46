#pragma once

#include <QProcess>

namespace keyscope::test {

/// `keyscope-cli serve` on a free loopback port, for as long as this object lives.
class Served {
public:
    explicit Served(const QString& folder, const QStringList& options = {});
    Served(const Served&) = delete;
    Served& operator=(const Served&) = delete;
    ~Served() { kill(); }

    quint16 port() const { return m_port; }
    qint64 processId() const { return m_process.processId(); }
    /// As `kill -9` does.
    void kill();
    /// Asks it to end, and gives its exit code.
    int terminate();

private:
    QProcess m_process;
    quint16 m_port = 0;
};

} // namespace keyscope::test
