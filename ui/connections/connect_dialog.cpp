#include "ui/connections/connect_dialog.h"

#include "engine/client/connection/pasted_address.h"
#include "ui/connections/access_pages.h"
#include "ui/connections/connections.h"
#include "ui/widgets/layout.h"

#include <QComboBox>

namespace keyscope::ui {

ConnectDialog::ConnectDialog(QWidget* parent, Connections& connections, const SavedConnection& connection,
                             Purpose purpose)
    : PendingDialog(parent, "connectDialog",
                    purpose == Purpose::Edit ? tr("Edit Connection") : tr("Connect to Redis"),
                    purpose == Purpose::Edit ? tr("Save") : tr("Connect")),
      m_connections(connections), m_purpose(purpose), m_initial{connection}, m_tabRow(row({}, space::small)) {
    const Settings& settings = connections.settings().get();
    if (connection.address.kind != Address::Kind::Embedded)
        m_initial.server = settings.of(connection.address.identity());
    QStringList groups;
    for (const SavedConnection& saved : settings.connections)
        groups << saved.group;
    groups.removeDuplicates();

    setMinimumWidth(620);
    m_paste->setAccessibleName(tr("URL or redis-cli line"));
    auto* server = new ServerPage(groups);
    addPage("serverTab", tr("Server"), server);
    addPage("tlsTab", tr("TLS"), new TlsPage);
    addPage("sshTab", tr("SSH"), new SshPage);
    addPage("proxyTab", tr("Proxy"), new ProxyPage);
    addPage("tokenTab", tr("Token"), new TokenPage);
    addPage("sentinelTab", tr("Sentinel"), new SentinelPage);
    addPage("optionsTab", tr("Options"), new OptionsTab);
    addPage("mappingTab", tr("Mapping"), new MappingPage);
    m_tabRow->addStretch();
    m_tabs->actions().front()->trigger();
    form()->addRow(column({m_paste, panel(m_tabRow, "bar"), Gap{space::medium}, m_stack}, 0));
    addOutcome(m_steps, 80);

    m_test->setMinimumWidth(m_test->fontMetrics().horizontalAdvance(tr("Testing…")) +
                            28); // so that the button beside it stays
    addFooterButton(m_test);
    connect(m_test, &QPushButton::clicked, this, &ConnectDialog::test);
    if (purpose == Purpose::Connect) {
        QPushButton* save = makeButton(tr("Save Only"), "save");
        addFooterButton(save);
        save->setEnabled(false);
        connect(server->nameField(), &QLineEdit::textChanged, save,
                [save](const QString& name) { save->setEnabled(!name.trimmed().isEmpty()); });
        connect(save, &QPushButton::clicked, this, &ConnectDialog::saveOnly);
    }

    fill(m_initial);
    connect(m_paste, &QLineEdit::textEdited, this, &ConnectDialog::takePasted);
    connect(m_paste, &QLineEdit::editingFinished, this, [this] {
        if (!m_pasteProblem) // the fields have it all now, and a password should not stay readable
            m_paste->setText({});
    });
    const auto edited = [this] {
        if (m_filling)
            return;
        m_paste->setText({});
        m_pasteProblem.reset();
        markTabsInUse();
    };
    for (const QLineEdit* field : m_stack->findChildren<QLineEdit*>())
        connect(field, &QLineEdit::textChanged, this, edited);
    for (const QPlainTextEdit* field : m_stack->findChildren<QPlainTextEdit*>())
        connect(field, &QPlainTextEdit::textChanged, this, edited);
    for (const QCheckBox* field : m_stack->findChildren<QCheckBox*>())
        connect(field, &QCheckBox::toggled, this, edited);
    connect(m_stack->findChild<QComboBox*>("proxyKind"), &QComboBox::currentIndexChanged, this, edited);
    m_paste->setFocus();
}

ConnectDialog::~ConnectDialog() {
    m_paste->disconnect(this); // it reports its loss of focus after the members here are gone
    if (m_attempt)
        Source::dispose(std::move(m_attempt));
}

void ConnectDialog::addPage(const char* name, const QString& title, FormPage* page) {
    QAction* tab = m_tabs->addAction(title);
    tab->setData(title);
    connect(tab, &QAction::triggered, this, [this, page] { m_stack->setCurrentWidget(page); });
    m_tabRow->addWidget(makeTabButton(tab, name));
    m_stack->addWidget(page);
    m_pages.push_back(page);
}

void ConnectDialog::fill(const ConnectionDraft& draft) {
    m_filling = true;
    for (FormPage* page : m_pages)
        page->fill(draft);
    m_filling = false;
    markTabsInUse();
}

void ConnectDialog::markTabsInUse() {
    for (size_t i = 0; i < m_pages.size(); ++i) {
        QAction* tab = m_tabs->actions().at(static_cast<qsizetype>(i));
        tab->setText(tab->data().toString() + (m_pages[i]->isInUse() ? " •" : ""));
    }
}

void ConnectDialog::takePasted(const QString& text) {
    m_pasteProblem.reset();
    if (text.trimmed().isEmpty())
        return;
    auto pasted = parsePastedAddress(text);
    if (pasted && pasted->kind == Address::Kind::Embedded)
        pasted = Error{ErrorKind::InvalidInput, tr("The embedded keyspace is always open.")};
    if (!pasted) {
        m_pasteProblem = pasted.error();
        return;
    }

    // What the text cannot say stays as it was entered.
    ConnectionDraft draft = m_initial;
    for (const FormPage* page : m_pages)
        std::ignore = page->readInto(draft); // a field that is not valid keeps what it had at first
    Address& address = draft.connection.address;
    const Address before = std::exchange(address, *pasted);
    address.name = before.name;
    address.readOnly = before.readOnly;
    address.addressMap = before.addressMap;
    address.aliases = before.aliases;
    address.secrets = before.secrets;
    address.secrets.insert(pasted->secrets);
    address.passwordCommand = before.passwordCommand;
    if (!pasted->proxy.enabled())
        address.proxy = before.proxy;
    if (address.tls == TlsOptions{.enabled = true} && before.tls.enabled)
        address.tls = before.tls;
    address.ssh = before.ssh;
    if (pasted->ssh.enabled())
        address.ssh.destination = pasted->ssh.destination;
    address.sentinel = before.sentinel;
    if (pasted->sentinel.enabled())
        address.sentinel.master = pasted->sentinel.master;
    if (!pasted->sentinel.others.isEmpty())
        address.sentinel.others = pasted->sentinel.others;
    if (!pasted->sentinel.user.isEmpty())
        address.sentinel.user = pasted->sentinel.user;
    fill(draft);
}

std::optional<ConnectionDraft> ConnectDialog::entered() {
    clearProblem();
    m_steps->setSteps({});
    ConnectionDraft draft = m_initial;
    Status status = m_pasteProblem ? Status(*m_pasteProblem) : Done{};
    for (size_t i = 0; status && i < m_pages.size(); ++i) {
        status = m_pages[i]->readInto(draft);
        if (!status)
            m_tabs->actions().at(static_cast<qsizetype>(i))->trigger();
    }
    SavedConnection& connection = draft.connection;
    keepFirstError(status, checkAddress(connection.address));
    if (!connection.id.isEmpty() || !connection.address.name.isEmpty())
        keepFirstError(status, m_connections.settings().get().checkName(connection));
    if (status)
        return draft;
    showProblem(status.error());
    return std::nullopt;
}

void ConnectDialog::startAttempt(const Address& address) {
    Address attempted = address;
    if (m_attempt) { // what ssh has asked for need not be typed again
        attempted.secrets = m_attempt->prompter().secrets();
        for (const char* typed : {passwordSecret, sentinelSecret, proxySecret}) {
            attempted.secrets.remove(typed);
            if (address.secrets.contains(typed))
                attempted.secrets.insert(typed, address.secrets[typed]);
        }
        Source::dispose(std::move(m_attempt));
    }
    m_attempt = m_connections.makeSource(attempted);
    m_attempt->prompter().setAsksForPasswords(false);
}

void ConnectDialog::test() {
    const auto draft = entered();
    if (!draft)
        return;
    startAttempt(draft->connection.address);
    m_test->setEnabled(false);

    m_test->setText(tr("Testing…"));
    whenDone(m_attempt->serverInfo(), this,
             [this, address = draft->connection.address](const Result<ServerInfo>& info) {
                 m_test->setEnabled(true);
                 m_test->setFocus();
                 m_test->setText(tr("Test"));
                 if (info || info.error().kind != ErrorKind::Cancelled)
                     m_steps->setSteps(diagnose(address, info));
             });
}

void ConnectDialog::saveOnly() {
    if (const auto draft = entered()) {
        m_connections.remember(*draft, m_initial);
        accept();
    }
}

void ConnectDialog::submit() {
    if (m_purpose == Purpose::Edit)
        return saveOnly();
    const auto draft = entered();
    if (!draft)
        return;
    startAttempt(draft->connection.address);
    await(m_attempt->serverInfo(), [this, draft = *draft](const ServerInfo& info) {
        ConnectionDraft connected = draft;
        connected.connection.address.setSecrets(m_attempt->prompter().secrets());
        const QString id = m_connections.remember(connected, m_initial);
        m_connections.hand(std::move(m_attempt), id, info);
    });
}

} // namespace keyscope::ui
