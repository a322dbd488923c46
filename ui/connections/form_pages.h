#pragma once

#include "engine/storage/settings/settings.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>
#include <QPlainTextEdit>

namespace keyscope::ui {

/// What the connect dialog edits. Here the address has its secrets.
struct ConnectionDraft {
    SavedConnection connection;
    SourceSettings server;
};

/// One tab of the connect dialog.
class FormPage : public QWidget {
    Q_OBJECT
public:
    virtual void fill(const ConnectionDraft& draft) = 0;
    virtual Status readInto(ConnectionDraft& draft) const = 0;
    /// Whether anything on it is set, which its tab then shows.
    virtual bool isInUse() const = 0;

protected:
    FormPage();
    QFormLayout* form() const { return m_form; }
    /// A field with a button that picks the file.
    void addFileRow(const QString& label, QLineEdit* field);

private:
    QFormLayout* m_form = makeForm();
};

class ServerPage : public FormPage {
    Q_OBJECT
public:
    explicit ServerPage(const QStringList& groups);
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return false; }
    QLineEdit* nameField() const { return m_name; }

private:
    QLineEdit* m_host = makeLineEdit("host", "localhost");
    QLineEdit* m_port = makeLineEdit("port", "6379");
    BytesEdit* m_user = new BytesEdit("user", tr("Only for ACL users"));
    BytesEdit* m_password = new BytesEdit("password");
    QLineEdit* m_database = makeLineEdit("databaseNumber", "0");
    QCheckBox* m_production =
        makeCheckBox(tr("Production: open read-only, confirm cleanups by typing the name"), "production");
    QLineEdit* m_name = makeLineEdit("connectionName", tr("Enter a name to save the connection"));
    QLineEdit* m_group = makeLineEdit("group", tr("None"));
    QComboBox* m_colour = makeComboBox("colour");
    QCheckBox* m_keychain = makeCheckBox(tr("Keep passwords in the system's keychain"), "usesKeychain");
};

class TlsPage : public FormPage {
    Q_OBJECT
public:
    TlsPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return m_enabled->isChecked(); }

private:
    QCheckBox* m_enabled = makeCheckBox(tr("Use TLS"), "useTls");
    QCheckBox* m_verify = makeCheckBox(tr("Verify the server's certificate"), "verifyTls");
    QLineEdit* m_authority = makeLineEdit("caFile", tr("System CA certificates"));
    QLineEdit* m_certificate = makeLineEdit("certificateFile", tr("None"));
    QLineEdit* m_key = makeLineEdit("keyFile", tr("In the certificate's file"));
    QLineEdit* m_serverName = makeLineEdit("serverName", tr("Same as the host"));
};

class SshPage : public FormPage {
    Q_OBJECT
public:
    SshPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return !m_destination->text().trimmed().isEmpty(); }

private:
    QLineEdit* m_destination = makeLineEdit("sshHost", tr("An alias, or user@host:22"));
    QLineEdit* m_key = makeLineEdit("sshKey", tr("ssh-agent and the default keys"));
    QLineEdit* m_jumps = makeLineEdit("sshJumps", tr("As configured"));
    QLineEdit* m_config = makeLineEdit("sshConfig", "~/.ssh/config");
};

class SentinelPage : public FormPage {
    Q_OBJECT
public:
    SentinelPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return !m_master->text().trimmed().isEmpty(); }

private:
    BytesEdit* m_master = new BytesEdit("sentinelMaster", tr("Such as mymaster"));
    QLineEdit* m_others = makeLineEdit("otherSentinels", "host:26379, host:26379");
    BytesEdit* m_user = new BytesEdit("sentinelUser", tr("Only for ACL users"));
    BytesEdit* m_password = new BytesEdit("sentinelPassword");
};

class OptionsTab : public FormPage {
    Q_OBJECT
public:
    OptionsTab();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return m_readOnly->isChecked(); }

private:
    QCheckBox* m_readOnly = makeCheckBox(tr("Read-only: never unlock"), "alwaysReadOnly");
    BytesEdit* m_separator = new BytesEdit("separator", tr("None"));
    QComboBox* m_pace;
};

class MappingPage : public FormPage {
    Q_OBJECT
public:
    MappingPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override;

private:
    QPlainTextEdit* m_addressMap =
        makeLinesEdit("addressMap", tr("Address map"), "10.0.0.5:6379=localhost:7001");
    QPlainTextEdit* m_aliases = makeLinesEdit("aliases", tr("Aliases"), "CONFIG=other-name");
};

} // namespace keyscope::ui
