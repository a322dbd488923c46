#include "ui/transfer/transfer_fields.h"

#include "engine/source/source.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

using Scope = ChoosePage::Scope;

ScopeFields::ScopeFields(QFormLayout* form, std::optional<Preselection> preselection)
    : m_preselection(std::move(preselection)) {
    if (m_preselection)
        m_scope->addItem(Text::tr("The selection: %1").arg(m_preselection->description),
                         int(Scope::Selection));
    m_scope->addItem(Text::tr("The whole database"), int(Scope::Database));
    m_scope->addItem(Text::tr("Names that start with…"), int(Scope::Prefix));
    m_scope->addItem(Text::tr("Names that match a glob…"), int(Scope::Pattern));
    m_scope->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_text->setFont(monoFont());
    m_text->setAccessibleName(Text::tr("Which keys"));
    form->addRow(Text::tr("Keys"), m_scope);
    form->addRow(QString(), m_text);
    form->setRowVisible(m_text, false);
    QObject::connect(m_scope, &QComboBox::currentIndexChanged, m_text, [form, box = m_scope, text = m_text] {
        const auto scope = static_cast<Scope>(box->currentData().toInt());
        form->setRowVisible(text, scope == Scope::Prefix || scope == Scope::Pattern);
        text->setPlaceholderText(scope == Scope::Prefix ? "session:" : "cache:*:v1:*");
    });
}

Result<KeySelection> ScopeFields::selection() const {
    const auto scope = static_cast<Scope>(m_scope->currentData().toInt());
    if (scope == Scope::Selection || scope == Scope::Database)
        return scope == Scope::Selection ? m_preselection->keys : KeyScope().selection;
    if (m_text->text().isEmpty())
        return Error{ErrorKind::InvalidInput, Text::tr("Enter a prefix or a pattern.")};
    return scope == Scope::Prefix ? KeySelection{.prefixes = {m_text->bytes()}}
                                  : KeySelection{.patterns = {m_text->glob()}};
}

SourceFields::SourceFields(QFormLayout* form, const QString& label, QList<Source*> sources, const Source& own)
    : m_sources(std::move(sources)) {
    m_database->setObjectName("otherDatabase");
    m_database->setAccessibleName(Text::tr("Its database"));
    m_database->setRange(0, std::numeric_limits<int>::max());
    m_database->setFixedWidth(80);
    m_choice->setAccessibleName(label);
    m_choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    QObject::connect(
        m_choice, &QComboBox::currentIndexChanged, m_database,
        [all = m_sources, box = m_database](int index) { box->setValue(all[index]->address().database); });
    for (const Source* source : std::as_const(m_sources)) {
        m_choice->addItem(source->address().displayName());
        if (source != &own)
            m_choice->setCurrentIndex(m_choice->count() - 1);
    }
    form->addRow(label, row({Grow{m_choice}, makeLabel(Text::tr("database")), m_database}));
    form->addRow(makeParagraph(
        Text::tr("Open connections and files. To use another, connect to it or open its file first."),
        "small"));
}

WriteFields::WriteFields(QFormLayout* form)
    : m_conflicts(makeComboBox("onConflict", {Text::tr("Skip: leave the key that is there"),
                                              Text::tr("Replace: move the key that is there to the trash")})),
      m_revive(makeCheckBox(Text::tr("Write them too, without an expiry"), "revive")),
      m_from(new BytesEdit("fromPrefix", Text::tr("remove, such as old:"))),
      m_to(new BytesEdit("toPrefix", Text::tr("add, such as new:"))) {
    m_from->setAccessibleName(Text::tr("Prefix to remove"));
    m_to->setAccessibleName(Text::tr("Prefix to add"));
    addFormHeading(form, Text::tr("HOW TO WRITE"));
    form->addRow(Text::tr("Existing keys"), m_conflicts);
    form->addRow(Text::tr("Expired keys"), m_revive);
    form->addRow(Text::tr("Prefix"), row({Grow{m_from}, makeLabel("→", "muted"), Grow{m_to}}));
}

WriteOptions WriteFields::options(const Settings& settings, const Address& target, int database,
                                  const QString& origin) const {
    return {database,
            false,
            m_conflicts->currentIndex() == 1,
            m_revive->isChecked(),
            {m_from->bytes(), m_to->bytes()},
            settings.paceOf(target.identity()),
            settings.of(target.identity()).protectedPatterns,
            settings.trash,
            origin,
            BrakeOptions::all(settings.brakes)};
}

QString describePlace(const Address& address, int database) {
    return Text::tr("%1, database %2").arg(address.displayName(), QString::number(database));
}

} // namespace keyscope::ui
