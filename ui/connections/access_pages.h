#pragma once

#include "ui/connections/form_pages.h"

#include <QComboBox>
#include <QLineEdit>

namespace keyscope::ui {

// The tabs of the connect dialog for a server that is behind a proxy, or that takes tokens.

class ProxyPage : public FormPage {
    Q_OBJECT

public:
    ProxyPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return m_kind->currentIndex() > 0; }

private:
    /// In the order of ProxyOptions::Kind.
    QComboBox* m_kind = makeComboBox("proxyKind", {tr("None"), "SOCKS5", "HTTP"});
    QLineEdit* m_address = makeLineEdit("proxyAddress", "host:1080");
    QLineEdit* m_user = makeLineEdit("proxyUser", tr("Only if it asks for a login"));
    QLineEdit* m_password = makeLineEdit("proxyPassword");
};

class TokenPage : public FormPage {
    Q_OBJECT

public:
    TokenPage();
    void fill(const ConnectionDraft& draft) override;
    Status readInto(ConnectionDraft& draft) const override;
    bool isInUse() const override { return !m_command->text().trimmed().isEmpty(); }

private:
    QLineEdit* m_command = makeLineEdit("passwordCommand", "gcloud auth print-access-token");
};

} // namespace keyscope::ui
