#pragma once

#include "engine/features/cleanup/key_file.h"
#include "engine/features/cleanup/plan.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/fact_choices.h"

#include <QSpinBox>

namespace keyscope::ui {

/// Keys that the wizard was opened on.
struct Preselection {
    KeySelection keys;
    QString description;
    /// The TTL that is proposed, if any.
    KeyAction action;
};

/// What to do, and to which keys.
class ChoosePage : public QWidget {
    Q_OBJECT
public:
    enum class Scope { Selection, Prefix, Pattern, File, Database };

    struct Choice {
        KeyAction action;
        KeySelection selection;
        /// Still to be read into the selection.
        QString keyFile;
        KeyFileOptions keyFileOptions;
        QString description;
    };

    ChoosePage(KeyAction::Kind kind, std::optional<Preselection> preselection, Scope scope);

    KeyAction::Kind kind() const { return static_cast<KeyAction::Kind>(m_action->currentIndex()); }
    Result<Choice> choice() const;

signals:
    void kindChanged();

private:
    Scope scope() const { return static_cast<Scope>(m_scope->currentData().toInt()); }
    void showRelevantRows();
    Result<KeyAction> chosenAction() const;
    Status addScope(Choice& choice) const;
    Status addConditions(Choice& choice) const;

    std::optional<Preselection> m_preselection;
    QFormLayout* m_form = makeForm();
    QComboBox* m_action;
    QLineEdit* m_ttl = makeLineEdit("expireIn", tr("such as 2h"));
    QLineEdit* m_jitter = makeLineEdit("jitter", tr("such as 10m, so that they do not all expire together"));
    QSpinBox* m_keep = new QSpinBox;
    QComboBox* m_keptEnd;
    QSpinBox* m_parts = new QSpinBox;
    QComboBox* m_method;
    BytesEdit* m_template = new BytesEdit("nameTemplate", {}, "{key}:{n}");
    QComboBox* m_scope = makeComboBox("scope");
    BytesEdit* m_scopeText = new BytesEdit("scopeText");
    QAction* m_browse = nullptr;
    QComboBox* m_shape =
        makeComboBox("keyFileShape", {tr("Detect automatically"), tr("One name per line"), tr("A table")});
    QComboBox* m_encoding = makeEncodingChoice("keyFileEncoding");
    QComboBox* m_type;
    QComboBox* m_ttlRule;
    QLineEdit* m_largerThan = makeLineEdit("largerThan", tr("such as 10kb"));
    QLineEdit* m_idleFor = makeLineEdit("idleFor", tr("such as 30d"));
    std::multimap<KeyAction::Kind, QLayout*> m_actionRows;
    QLayout* m_scopeRow;
    QLayout* m_fileRow;
};

} // namespace keyscope::ui
