#include "ui/connections/form_pages.h"

#include "engine/base/home.h"
#include "ui/connections/mark_colour.h"
#include "ui/widgets/fact_choices.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"

#include <QCompleter>
#include <QRegularExpression>

namespace keyscope::ui {
namespace {

constexpr int numberWidth = 80;

QString entered(const QLineEdit* field) {
    return field->text().trimmed();
}

QString enteredOrUsual(const QLineEdit* field) {
    return entered(field).isEmpty() ? field->placeholderText() : entered(field);
}

QStringList enteredLines(const QPlainTextEdit* field) {
    static const QRegularExpression lineBreak(R"(\s*\n\s*)");
    return field->toPlainText().trimmed().split(lineBreak, Qt::SkipEmptyParts);
}

} // namespace

FormPage::FormPage() {
    setLayout(column({m_form, Stretch()}, 0));
}

void FormPage::addFileRow(const QString& label, QLineEdit* field) {
    addFileButton(field, {label});
    m_form->addRow(label, field);
}

ServerPage::ServerPage(const QStringList& groups) {
    m_password->setEchoMode(QLineEdit::Password);
    m_host->setAccessibleName(tr("Host"));
    m_host->setToolTip(
        tr("A name, an IP address, or the path of a Unix socket. Any node of a cluster will do."));
    m_port->setAccessibleName(tr("Port"));
    m_port->setFixedWidth(numberWidth);
    m_database->setFixedWidth(numberWidth);
    m_group->setAccessibleName(tr("Group"));
    m_group->setCompleter(new QCompleter(groups, this));
    m_colour->setAccessibleName(tr("Colour"));
    for (const QString& name : markColourNames())
        m_colour->addItem(icon("server", tokenOf(static_cast<MarkColour>(m_colour->count()))), name);

    form()->addRow(tr("Host"), row({Grow{m_host}, makeLabel(tr("Port")), m_port}));
    form()->addRow(tr("User"), m_user);
    form()->addRow(tr("Password"), m_password);
    form()->addRow(tr("Database"), m_database);
    form()->addRow(QString(), m_production);
    form()->addRow(panel(column({divider()}, 0, padding(0, space::tiny))));
    form()->addRow(tr("Name"), m_name);
    form()->addRow(tr("Group"), row({Grow{m_group}, m_colour}));
    form()->addRow(QString(), m_keychain);

    const auto followName = [this] {
        for (QWidget* field : std::initializer_list<QWidget*>{m_group, m_colour, m_keychain})
            field->setEnabled(!entered(m_name).isEmpty());
    };
    connect(m_name, &QLineEdit::textChanged, this, followName);
    followName();
}

void ServerPage::fill(const ConnectionDraft& draft) {
    const Address& address = draft.connection.address;
    m_host->setText(address.kind == Address::Kind::Unix ? address.path : address.host);
    m_port->setText(address.kind == Address::Kind::Tcp ? QString::number(address.port) : QString());
    m_user->setBytes(address.user);
    m_password->setBytes(address.password);
    m_database->setText(address.database != 0 ? QString::number(address.database) : QString());
    m_name->setText(address.name);
    m_production->setChecked(draft.server.production);
    m_group->setText(draft.connection.group);
    m_colour->setCurrentIndex(static_cast<int>(draft.connection.colour));
    m_keychain->setChecked(draft.connection.usesKeychain);
}

Status ServerPage::readInto(ConnectionDraft& draft) const {
    Address& address = draft.connection.address;
    const QString host = expandHome(enteredOrUsual(m_host));
    const bool isSocket = host.startsWith('/');
    if (!isSocket && (host.contains('/') || host.contains('@') || host.count(':') == 1))
        return Error{
            ErrorKind::InvalidInput,
            tr("The host is just a name or an IP address. A URL, or host:port, goes into the first field.")};
    const auto place = parseAddress(
        isSocket ? "unix://" + host.toUtf8().toPercentEncoding("/") + "?db=" + enteredOrUsual(m_database)
                 : "redis://" + Endpoint{QString(host).remove('[').remove(']'), 0}.text() + ':' +
                       enteredOrUsual(m_port) + '/' + enteredOrUsual(m_database));
    if (!place)
        return place.error();
    address.kind = place->kind;
    address.host = place->host;
    address.port = place->port;
    address.path = place->path;
    address.database = place->database;
    address.user = m_user->bytes().trimmed();
    address.password = m_password->bytes();
    address.name = entered(m_name);
    draft.server.production = m_production->isChecked();
    draft.connection.group = entered(m_group);
    draft.connection.colour = static_cast<MarkColour>(m_colour->currentIndex());
    draft.connection.usesKeychain = m_keychain->isChecked();
    return Done{};
}

TlsPage::TlsPage() {
    form()->addRow(m_enabled);
    form()->addRow(m_verify);
    addFileRow(tr("CA certificate"), m_authority);
    addFileRow(tr("Client certificate"), m_certificate);
    addFileRow(tr("Client key"), m_key);
    form()->addRow(tr("Server name (SNI)"), m_serverName);
    for (QWidget* field :
         std::initializer_list<QWidget*>{m_verify, m_authority, m_certificate, m_key, m_serverName}) {
        field->setEnabled(false);
        connect(m_enabled, &QCheckBox::toggled, field, &QWidget::setEnabled);
    }
}

void TlsPage::fill(const ConnectionDraft& draft) {
    const TlsOptions& tls = draft.connection.address.tls;
    m_enabled->setChecked(tls.enabled);
    m_verify->setChecked(tls.verify);
    m_authority->setText(tls.caFile);
    m_certificate->setText(tls.certificateFile);
    m_key->setText(tls.keyFile);
    m_serverName->setText(tls.serverName);
}

Status TlsPage::readInto(ConnectionDraft& draft) const {
    draft.connection.address.tls =
        isInUse()
            ? TlsOptions{true,           m_verify->isChecked(), entered(m_authority), entered(m_certificate),
                         entered(m_key), entered(m_serverName)}
            : TlsOptions();
    return Done{};
}

SshPage::SshPage() {
    form()->addRow(
        makeParagraph(tr("Keyscope runs your own ssh, and asks for a password or passphrase when that "
                         "needs one. Give the server's host as the SSH host sees it."),
                      "muted"));
    form()->addRow(tr("SSH host"), m_destination);
    addFileRow(tr("Key"), m_key);
    form()->addRow(tr("Jump hosts"), m_jumps);
    addFileRow(tr("Config file"), m_config);
}

void SshPage::fill(const ConnectionDraft& draft) {
    const SshOptions& ssh = draft.connection.address.ssh;
    m_destination->setText(ssh.destination);
    m_key->setText(ssh.identityFile);
    m_jumps->setText(ssh.jumpHosts);
    m_config->setText(ssh.configFile);
}

Status SshPage::readInto(ConnectionDraft& draft) const {
    draft.connection.address.ssh = {entered(m_destination), entered(m_key), entered(m_jumps).remove(' '),
                                    entered(m_config)};
    return Done{};
}

SentinelPage::SentinelPage() {
    m_password->setEchoMode(QLineEdit::Password);
    form()->addRow(makeParagraph(tr("If you enter a master name, the Server tab takes a sentinel's host and "
                                    "port, and the master's user and password."),
                                 "muted"));
    form()->addRow(tr("Master name"), m_master);
    form()->addRow(tr("Other sentinels"), m_others);
    form()->addRow(tr("Sentinel user"), m_user);
    form()->addRow(tr("Sentinel password"), m_password);
}

void SentinelPage::fill(const ConnectionDraft& draft) {
    const Address& address = draft.connection.address;
    QStringList others;
    for (const Endpoint& other : address.sentinel.others)
        others << other.text();
    m_master->setBytes(address.sentinel.master);
    m_others->setText(others.join(", "));
    m_user->setBytes(address.sentinel.user);
    m_password->setBytes(address.secrets.value(sentinelSecret));
}

Status SentinelPage::readInto(ConnectionDraft& draft) const {
    static const QRegularExpression between(R"([\s,;]+)");
    Address& address = draft.connection.address;
    address.sentinel = {.master = m_master->bytes().trimmed(), .user = m_user->bytes().trimmed()};
    for (const QString& text : m_others->text().split(between, Qt::SkipEmptyParts)) {
        const auto other = parseEndpoint(text, defaultSentinelPort);
        if (!other)
            return other.error();
        address.sentinel.others << *other;
    }
    address.secrets.remove(sentinelSecret);
    if (isInUse() && !m_password->text().isEmpty())
        address.secrets.insert(sentinelSecret, m_password->bytes());
    return Done{};
}

OptionsTab::OptionsTab() : m_pace(makePaceChoice("sourcePace", Pace::Normal)) {
    m_pace->addItem(tr("As in Preferences"));
    m_separator->setFixedWidth(numberWidth);
    form()->addRow(m_readOnly);
    form()->addRow(tr("Separator"), m_separator);
    form()->addRow(tr("Pace"), m_pace);
    form()->addRow(makeParagraph(
        tr("Separator and pace are saved per server, so they also apply when you connect to it by URL."),
        "small"));
}

void OptionsTab::fill(const ConnectionDraft& draft) {
    m_readOnly->setChecked(draft.connection.address.readOnly);
    m_separator->setBytes(draft.server.separator);
    m_pace->setCurrentIndex(draft.server.pace ? static_cast<int>(*draft.server.pace) : m_pace->count() - 1);
}

Status OptionsTab::readInto(ConnectionDraft& draft) const {
    draft.connection.address.readOnly = m_readOnly->isChecked();
    draft.server.separator = m_separator->bytes();
    draft.server.pace.reset();
    if (m_pace->currentIndex() < m_pace->count() - 1)
        draft.server.pace = static_cast<Pace>(m_pace->currentIndex());
    return Done{};
}

MappingPage::MappingPage() {
    constexpr int fieldHeight = 72;
    m_addressMap->setFixedHeight(fieldHeight);
    m_aliases->setFixedHeight(fieldHeight);
    addFormHeading(form(), tr("ADDRESS MAP"));
    form()->addRow(makeParagraph(
        tr("For nodes that announce an address this computer cannot reach. One per line."), "muted"));
    form()->addRow(m_addressMap);
    addFormHeading(form(), tr("ALIASES"));
    form()->addRow(
        makeParagraph(tr("For commands renamed on the server (rename-command). One per line."), "muted"));
    form()->addRow(m_aliases);
}

bool MappingPage::isInUse() const {
    return !enteredLines(m_addressMap).isEmpty() || !enteredLines(m_aliases).isEmpty();
}

void MappingPage::fill(const ConnectionDraft& draft) {
    const Address& address = draft.connection.address;
    m_addressMap->clear();
    for (const AddressMapping& mapping : address.addressMap)
        m_addressMap->appendPlainText(formatAddressMapping(mapping));
    m_aliases->clear();
    for (auto alias = address.aliases.begin(); alias != address.aliases.end(); ++alias)
        m_aliases->appendPlainText(formatAlias(alias.key(), *alias));
}

Status MappingPage::readInto(ConnectionDraft& draft) const {
    Address& address = draft.connection.address;
    address.addressMap.clear();
    for (const QString& line : enteredLines(m_addressMap)) {
        const auto mapping = parseAddressMapping(line);
        if (!mapping)
            return mapping.error();
        address.addressMap << *mapping;
    }
    address.aliases.clear();
    for (const QString& line : enteredLines(m_aliases)) {
        const auto alias = parseAlias(line);
        if (!alias)
            return alias.error();
        address.aliases.insert(alias->first, alias->second);
    }
    return Done{};
}

} // namespace keyscope::ui
