#pragma once

#include "engine/features/transfer/transfers.h"
#include "ui/cleanup/choose_page.h"

#include <QSpinBox>

namespace keyscope {
class Source;
}

namespace keyscope::ui {

// The rows that the forms of export, import, copy and comparison share.

/// The tree's selection, a prefix, a glob or the whole database.
class ScopeFields {
public:
    ScopeFields(QFormLayout* form, std::optional<Preselection> preselection);

    Result<KeySelection> selection() const;

private:
    std::optional<Preselection> m_preselection;
    QComboBox* m_scope = makeComboBox("scope");
    BytesEdit* m_text = new BytesEdit("scopeText");
};

/// One of the open sources, and one of its databases.
class SourceFields {
public:
    /// It proposes the last one that is not `own`.
    SourceFields(QFormLayout* form, const QString& label, QList<Source*> sources, const Source& own);

    Source& source() const { return *m_sources[m_choice->currentIndex()]; }
    int database() const { return m_database->value(); }

private:
    QList<Source*> m_sources;
    QComboBox* m_choice = makeComboBox("otherSource");
    QSpinBox* m_database = new QSpinBox;
};

/// What to do about names in use, keys that have expired, and the prefix.
class WriteFields {
public:
    explicit WriteFields(QFormLayout* form);

    /// With the protections and limits that the settings have for the target.
    WriteOptions options(const Settings& settings, const Address& target, int database,
                         const QString& origin) const;

private:
    QComboBox* m_conflicts;
    QCheckBox* m_revive;
    BytesEdit* m_from;
    BytesEdit* m_to;
};

/// "staging, database 2".
QString describePlace(const Address& address, int database);

} // namespace keyscope::ui
