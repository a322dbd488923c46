#include "ui/embedded/listen_dialog.h"

#include "engine/base/when_done.h"

namespace keyscope::ui {

ListenDialog::ListenDialog(QWidget* parent, EmbeddedConnection& keyspace, const embedded::ListenOptions& last)
    : FormDialog(parent, "listenDialog", tr("Serve on a Port"), tr("Serve"),
                 tr("redis-cli and your applications can then use the embedded keyspace, until you stop "
                    "serving or close Keyscope. The traffic is not encrypted.")),
      m_keyspace(keyspace), m_port(makeLineEdit("listenPort", {}, QString::number(last.port))),
      m_address(makeLineEdit("listenAddress", {}, last.address)),
      m_password(
          new BytesEdit("listenPassword", tr("Needed unless the address is loopback"), last.password)) {
    m_password->setEchoMode(QLineEdit::Password);
    form()->addRow(tr("&Port"), m_port);
    form()->addRow(tr("&Address"), m_address);
    form()->addRow(tr("Pass&word"), m_password);
    m_port->setFocus();
    m_port->selectAll();
}

void ListenDialog::submit() {
    embedded::ListenOptions options{m_address->text().trimmed(), m_port->text().trimmed().toUShort(),
                                    m_password->bytes()};
    if (options.port == 0)
        return showProblem({ErrorKind::InvalidInput, tr("The port must be a number from 1 to 65535.")});
    acceptButton()->setEnabled(false);
    // Cancelled while the keyspace is still loading, the port must not open unseen afterwards.
    const auto undo = connect(this, &QDialog::rejected, this, [this] { m_keyspace.stopListening(); });
    whenDone(m_keyspace.listen(options), this, [this, options, undo](const Result<quint16>& port) {
        disconnect(undo);
        acceptButton()->setEnabled(true);
        if (!port)
            return showProblem(port.error());
        emit listening(options);
        accept();
    });
}

} // namespace keyscope::ui
