#include "ui/connections/access_pages.h"

namespace keyscope::ui {

ProxyPage::ProxyPage() {
    m_password->setEchoMode(QLineEdit::Password);
    form()->addRow(makeParagraph(tr("The server, a cluster's nodes and the sentinels are all reached through "
                                    "it. Give the server's host as the proxy sees it."),
                                 "muted"));
    form()->addRow(tr("Proxy"), m_kind);
    form()->addRow(tr("Host and port"), m_address);
    form()->addRow(tr("Proxy user"), m_user);
    form()->addRow(tr("Proxy password"), m_password);
    for (QWidget* field : {m_address, m_user, m_password}) {
        field->setEnabled(false);
        connect(m_kind, &QComboBox::currentIndexChanged, field,
                [field](int index) { field->setEnabled(index > 0); });
    }
}

void ProxyPage::fill(const ConnectionDraft& draft) {
    const Address& address = draft.connection.address;
    m_kind->setCurrentIndex(static_cast<int>(address.proxy.kind));
    m_address->setText(address.proxy.enabled() ? address.proxy.endpoint.text() : QString());
    m_user->setText(address.proxy.user);
    m_password->setText(QString::fromUtf8(address.secrets.value(proxySecret)));
}

Status ProxyPage::readInto(ConnectionDraft& draft) const {
    Address& address = draft.connection.address;
    address.proxy = {};
    address.secrets.remove(proxySecret);
    if (!isInUse())
        return Done{};
    const QString place = m_address->text().trimmed();
    const auto proxy = parseProxy(place.contains("://") ? place : m_kind->currentText() + "://" + place);
    if (!proxy)
        return Error{ErrorKind::InvalidInput, tr("Give the proxy's host and port, such as localhost:1080.")};
    address.proxy = proxy->options;
    if (!m_user->text().trimmed().isEmpty())
        address.proxy.user = m_user->text().trimmed();
    if (const Bytes password = m_password->text().isEmpty() ? proxy->password : m_password->text().toUtf8();
        !password.isEmpty())
        address.secrets.insert(proxySecret, password);
    return Done{};
}

TokenPage::TokenPage() {
    m_command->setFont(monoFont());
    form()->addRow(makeParagraph(tr("For cloud logins whose password is a token that expires. Keyscope runs "
                                    "this command, and uses what it prints in place of the password."),
                                 "muted"));
    form()->addRow(tr("Password command"), m_command);
    form()->addRow(
        makeParagraph(tr("It is run again for each new connection, and before the token ends. It runs "
                         "without a shell, for 30 seconds at most. The token is never saved."),
                      "small"));
}

void TokenPage::fill(const ConnectionDraft& draft) {
    m_command->setText(draft.connection.address.passwordCommand);
}

Status TokenPage::readInto(ConnectionDraft& draft) const {
    draft.connection.address.passwordCommand = m_command->text().trimmed();
    return Done{};
}

} // namespace keyscope::ui
