#pragma once

#include "engine/source/source.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {

/// Asks for a server's address, as fields or as a URL, and stays open until it has connected.
class ConnectDialog : public PendingDialog {
    Q_OBJECT
public:
    using Handler = std::function<void(std::unique_ptr<Source>)>;

    ConnectDialog(QWidget* parent, QString home, const Address& address, Handler onConnected);
    ~ConnectDialog() override;

    void submit() override;

private:
    void fill(const Address& address);
    void takeUrl(const QString& text);
    Result<Address> entered() const;

    QString m_home;
    Handler m_onConnected;
    std::unique_ptr<Source> m_attempt;
    std::optional<Error> m_urlProblem;

    QLineEdit* m_url = makeLineEdit("url", "redis://user:password@host:6379/0");
    QLineEdit* m_host = makeLineEdit("host", "localhost");
    QLineEdit* m_port = makeLineEdit("port", "6379");
    QLineEdit* m_user = makeLineEdit("user", tr("Only for ACL users"));
    QLineEdit* m_password = makeLineEdit("password", tr("Not saved"));
    QLineEdit* m_database = makeLineEdit("databaseNumber", "0");
};

} // namespace keyscope::ui
