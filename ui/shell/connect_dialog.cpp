#include "ui/shell/connect_dialog.h"

#include "ui/widgets/layout.h"

namespace keyscope::ui {

ConnectDialog::ConnectDialog(QWidget* parent, QString home, const Address& address, Handler onConnected)
    : PendingDialog(parent, "connectDialog", tr("Connect to Redis"), tr("Connect"),
                    tr("Paste a URL, or fill in the fields.")),
      m_home(std::move(home)), m_onConnected(std::move(onConnected)) {
    m_password->setEchoMode(QLineEdit::Password);
    m_port->setFixedWidth(80);
    m_port->setAccessibleName(tr("Port"));
    m_host->setAccessibleName(tr("Host"));
    m_database->setFixedWidth(80);
    form()->addRow(tr("URL"), m_url);
    form()->addRow(panel(column({divider()}, 0, padding(0, space::tiny))));
    form()->addRow(tr("Host"), row({Grow{m_host}, makeLabel(tr("Port")), m_port}));
    form()->addRow(tr("User"), m_user);
    form()->addRow(tr("Password"), m_password);
    form()->addRow(tr("Database"), m_database);
    if (address.kind == Address::Kind::Tcp)
        fill(address);

    connect(m_url, &QLineEdit::textEdited, this, &ConnectDialog::takeUrl);
    connect(m_url, &QLineEdit::editingFinished, this, [this] {
        // The fields have it all now, and the password should not stay readable.
        if (!m_urlProblem && !m_password->text().isEmpty())
            m_url->clear();
    });
    for (QLineEdit* field : {m_host, m_port, m_user, m_password, m_database}) {
        connect(field, &QLineEdit::textEdited, this, [this] {
            m_url->clear();
            m_urlProblem.reset();
        });
    }
    m_url->setFocus();
}

ConnectDialog::~ConnectDialog() {
    m_url->disconnect(this); // it reports its loss of focus after the members here are gone
    if (m_attempt)
        Source::dispose(std::move(m_attempt));
}

void ConnectDialog::fill(const Address& address) {
    m_host->setText(address.host);
    m_port->setText(QString::number(address.port));
    m_user->setText(escapeBytes(view(address.user)));
    m_password->setText(escapeBytes(view(address.password)));
    m_database->setText(QString::number(address.database));
}

void ConnectDialog::takeUrl(const QString& text) {
    m_urlProblem.reset();
    if (text.trimmed().isEmpty())
        return;
    const auto address = parseAddress(text.contains("://") ? text : "redis://" + text.trimmed());
    if (address)
        fill(*address);
    else
        m_urlProblem = address.error();
}

Result<Address> ConnectDialog::entered() const {
    if (m_urlProblem)
        return *m_urlProblem;
    const auto valueOf = [](const QLineEdit* field) {
        return field->text().trimmed().isEmpty() ? field->placeholderText() : field->text().trimmed();
    };
    QString host = valueOf(m_host);
    if (host.count(':') > 1 && !host.startsWith('['))
        host = '[' + host + ']';
    if (host.contains('/') || host.contains('@') || host.count(':') == 1)
        return Error{
            ErrorKind::InvalidInput,
            tr("The host is just a name or an IP address. A URL, or host:port, goes into the first field.")};
    auto address = parseAddress("redis://" + host + ':' + valueOf(m_port) + '/' + valueOf(m_database));
    if (address) {
        address->user = unescapeText(m_user->text().trimmed());
        address->password = unescapeText(m_password->text());
    }
    return address;
}

void ConnectDialog::submit() {
    const auto address = entered();
    if (!address)
        return showProblem(address.error());
    if (m_attempt)
        Source::dispose(std::move(m_attempt));
    m_attempt = std::make_unique<Source>(*address, m_home);
    await(m_attempt->serverInfo(), [this](const ServerInfo&) { m_onConnected(std::move(m_attempt)); });
}

} // namespace keyscope::ui
