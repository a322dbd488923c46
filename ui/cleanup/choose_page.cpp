#include "ui/cleanup/choose_page.h"

#include "engine/base/home.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/split.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"

#include <QFileInfo>

namespace keyscope::ui {
namespace {

Error missing(const QString& message) {
    return {ErrorKind::InvalidInput, message};
}

} // namespace

ChoosePage::ChoosePage(KeyAction::Kind kind, std::optional<Preselection> preselection, Scope scope)
    : m_preselection(std::move(preselection)),
      m_action(makeComboBox("cure",
                            {tr("Delete"), tr("Set TTL"), tr("Remove TTLs"),
                             tr("Trim lists, sorted sets and streams"), tr("Split one key into several")})),
      m_keptEnd(makeComboBox("keptEnd", {tr("at the end: tail, highest scores, newest entries"),
                                         tr("at the start: head, lowest scores (streams: newest)")})),
      m_method(makeComboBox("splitMethod", {tr("by hash: CRC-32 of the field or member, modulo the parts"),
                                            tr("by range: consecutive parts of equal length")})),
      m_type(makeTypeChoice("onlyType")), m_ttlRule(makeTtlChoice("onlyTtl")),
      m_scopeRow(row({Grow{m_scopeText}})), m_fileRow(row({Grow{m_shape}, Grow{m_encoding}})) {
    m_browse = addFileButton(m_scopeText, {tr("A File with the Names of Keys")});
    m_shape->setAccessibleName(tr("File format"));
    m_keptEnd->setAccessibleName(tr("Keep"));
    m_method->setAccessibleName(tr("Parts"));
    if (const KeyAction proposed = m_preselection ? m_preselection->action : KeyAction();
        proposed.ttl > 0ms) {
        m_ttl->setText(formatDuration(proposed.ttl));
        m_jitter->setText(formatDuration(proposed.jitter));
    }
    setObjectName("choosePage");
    m_action->setCurrentIndex(static_cast<int>(kind));
    m_keep->setObjectName("keep");
    m_keep->setRange(1, std::numeric_limits<int>::max());
    m_keep->setValue(1000);
    m_keep->setGroupSeparatorShown(true);
    m_parts->setObjectName("parts");
    m_parts->setRange(2, mostSplitParts);
    m_parts->setValue(8);
    m_template->setFont(monoFont());
    m_scopeText->setFont(monoFont());
    m_scopeText->setAccessibleName(tr("Which keys"));
    if (m_preselection)
        m_scope->addItem(tr("The selection: %1").arg(m_preselection->description), int(Scope::Selection));
    m_scope->addItem(tr("Names that start with…"), int(Scope::Prefix));
    m_scope->addItem(tr("Names that match a glob…"), int(Scope::Pattern));
    m_scope->addItem(tr("Names listed in a file…"), int(Scope::File));
    m_scope->addItem(tr("The whole database"), int(Scope::Database));
    m_scope->setCurrentIndex(m_scope->findData(int(scope)));
    m_scope->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);

    const auto addActionRow = [this](KeyAction::Kind owner, const QString& label, QLayout* fields) {
        m_form->addRow(label, fields);
        fields->itemAt(0)->widget()->setAccessibleName(label);
        m_actionRows.emplace(owner, fields);
    };
    addFormHeading(m_form, tr("WHAT TO DO"));
    m_form->addRow(tr("Action"), m_action);
    addActionRow(KeyAction::Kind::Expire, tr("Expire in"), row({m_ttl}));
    addActionRow(KeyAction::Kind::Expire, tr("Jitter"), row({m_jitter}));
    addActionRow(KeyAction::Kind::Trim, tr("Keep"), row({m_keep, Grow{m_keptEnd}}));
    addActionRow(KeyAction::Kind::Split, tr("Parts"), row({m_parts, Grow{m_method}}));
    addActionRow(KeyAction::Kind::Split, tr("Part names"), row({m_template}));
    addFormHeading(m_form, tr("TO WHICH KEYS"));
    m_form->addRow(tr("Keys"), m_scope);
    m_form->addRow(QString(), m_scopeRow);
    m_form->addRow(tr("Read it as"), m_fileRow);
    addFormHeading(m_form, tr("FILTERS"));
    m_form->addRow(tr("Type and TTL"), row({Grow{m_type}, Grow{m_ttlRule}}));
    m_form->addRow(tr("Larger than"),
                   row({Grow{m_largerThan}, makeLabel(tr("idle for at least")), Grow{m_idleFor}}));
    m_largerThan->setAccessibleName(tr("Larger than"));
    m_idleFor->setAccessibleName(tr("Idle for at least"));
    setLayout(column({m_form, Stretch()}));

    connect(m_action, &QComboBox::currentIndexChanged, this, [this] {
        showRelevantRows();
        emit kindChanged();
    });
    connect(m_scope, &QComboBox::currentIndexChanged, this, &ChoosePage::showRelevantRows);
    showRelevantRows();
    setFocusProxy(kind == KeyAction::Kind::Expire ? m_ttl
                  : scope == Scope::Pattern       ? m_scopeText
                                                  : static_cast<QWidget*>(m_action));
}

void ChoosePage::showRelevantRows() {
    for (const auto& [owner, fields] : m_actionRows)
        m_form->setRowVisible(fields, owner == kind());
    m_form->setRowVisible(m_scopeRow, scope() != Scope::Selection && scope() != Scope::Database);
    m_browse->setVisible(scope() == Scope::File);
    m_form->setRowVisible(m_fileRow, scope() == Scope::File);
    m_scopeText->setPlaceholderText(scope() == Scope::Prefix ? "session:"
                                    : scope() == Scope::Pattern
                                        ? "cache:*:v1:*"
                                        : tr("One name per line, or a table with a column “key”"));
}

Result<KeyAction> ChoosePage::chosenAction() const {
    KeyAction action{.kind = kind()};
    if (action.kind == KeyAction::Kind::Expire) {
        const auto ttl = m_ttl->text().trimmed().isEmpty() ? missing(tr("Enter a TTL, such as 2h."))
                                                           : parseDuration(m_ttl->text());
        const auto jitter = m_jitter->text().trimmed().isEmpty() ? Millis() : parseDuration(m_jitter->text());
        if (!ttl || !jitter)
            return ttl ? jitter.error() : ttl.error();
        action.ttl = *ttl;
        action.jitter = *jitter;
    } else if (action.kind == KeyAction::Kind::Trim) {
        action.keep = m_keep->value();
        action.keepEnd = m_keptEnd->currentIndex() == 0;
    } else if (action.kind == KeyAction::Kind::Split) {
        action.parts = m_parts->value();
        action.byRange = m_method->currentIndex() == 1;
        action.nameTemplate = m_template->bytes();
    }
    return action;
}

Status ChoosePage::addScope(Choice& choice) const {
    const QString text = m_scopeText->text();
    if (text.isEmpty() && scope() != Scope::Selection && scope() != Scope::Database)
        return missing(scope() == Scope::File ? tr("Choose the file with the names.")
                                              : tr("Enter a prefix or a pattern."));
    switch (scope()) {
    case Scope::Selection:
        choice.selection = m_preselection->keys;
        break;
    case Scope::Prefix:
        choice.selection.prefixes.push_back(m_scopeText->bytes());
        break;
    case Scope::Pattern:
        choice.selection.patterns.push_back(m_scopeText->glob());
        break;
    case Scope::File:
        choice.keyFile = expandHome(text);
        choice.keyFileOptions = {chosenEncoding(m_encoding),
                                 static_cast<KeyFileOptions::Shape>(m_shape->currentIndex())};
        break;
    case Scope::Database:
        choice.selection.prefixes.emplace_back();
    }
    choice.description = scope() == Scope::Selection ? m_preselection->description
                         : scope() == Scope::File    ? tr("the names in %1").arg(QFileInfo(text).fileName())
                                                     : choice.selection.describeNames();
    return Done{};
}

Status ChoosePage::addConditions(Choice& choice) const {
    FactFilter added = chosenFacts(m_type, m_ttlRule);
    if (!m_largerThan->text().trimmed().isEmpty()) {
        const auto size = parseSize(m_largerThan->text());
        if (!size)
            return size.error();
        added.largerThan = *size;
    }
    if (!m_idleFor->text().trimmed().isEmpty()) {
        const auto idle = parseDuration(m_idleFor->text());
        if (!idle)
            return idle.error();
        added.idleFor = *idle;
    }
    choice.description += added.describe();
    // What the wizard was opened on is only ever narrowed.
    const FactFilter& given = choice.selection.filter;
    if (given.ttl != FactFilter::Ttl::Ignore && added.ttl != FactFilter::Ttl::Ignore &&
        given.ttl != added.ttl)
        return missing(tr("The selection has a condition on the TTL already."));
    added.ttl = given.ttl == FactFilter::Ttl::Ignore ? added.ttl : given.ttl;
    added.expiresAround = given.expiresAround;
    choice.selection.filter = added;
    return Done{};
}

Result<ChoosePage::Choice> ChoosePage::choice() const {
    const auto action = chosenAction();
    if (!action)
        return action.error();
    Choice choice{.action = *action};
    Status status = addScope(choice);
    if (status)
        status = addConditions(choice);
    if (!status)
        return status.error();
    return choice;
}

} // namespace keyscope::ui
