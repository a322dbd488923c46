#include "ui/browse/details_pane.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QMenu>

namespace keyscope::ui {

DetailsPane::DetailsPane(ValueEditor* value, const Actions& actions) : m_value(value), m_actions(actions) {
    QFont nameFont = monoFont();
    nameFont.setPixelSize(nameFont.pixelSize() + 2);
    m_name->setFont(nameFont);
    m_name->setFixedHeight(30);

    auto* more = new QAction(icon("more"), tr("More"), this);
    more->setMenu(new QMenu(this));
    more->menu()->addActions(actions.more);
    QToolButton* moreButton = makeToolButton(more);
    moreButton->setPopupMode(QToolButton::InstantPopup);
    QBoxLayout* title = row(
        {Grow{m_name}, makeToolButton(actions.copyName), makeToolButton(actions.favourite), moreButton}, 2);
    QBoxLayout* facts = row({m_type, Gap{space::tiny}, m_size, Gap{space::tiny}, Grow{m_ttl},
                             row({makeToolButton(actions.setTtl, Qt::ToolButtonTextBesideIcon),
                                  makeToolButton(actions.remove, Qt::ToolButtonTextBesideIcon, "danger")},
                                 2)});
    m_keyPage = panel(column(
        {panel(column({title, facts, m_place}, 6, {space::medium, 12, 12, 6}), "bar"), Grow{m_value}}, 0));
    addWidget(m_summary);
    addWidget(m_keyPage);

    m_follow.setSingleShot(true);
    connect(&m_follow, &QTimer::timeout, m_value, &ValueEditor::reload);
}

void DetailsPane::askToLeave(const TreePage& page) {
    const auto selection = [](const TreePage& of) {
        return std::pair(of.selectedCount, of.onlySelected ? of.onlySelected->id : RowId());
    };
    const auto earlier = std::exchange(m_heldBack, page);
    if (m_asking || (earlier && selection(*earlier) == selection(page)))
        return;
    m_asking = true;
    m_value->confirmLeaving(
        [this] {
            m_asking = false;
            if (const auto latest = m_heldBack)
                showSelection(*latest);
        },
        [this] {
            m_asking = false;
            emit keyKept(*m_key);
        });
}

void DetailsPane::showSelection(const TreePage& page) {
    const std::optional<Row>& only = page.onlySelected;
    if (m_value->hasUnsavedEdit() &&
        (!only || only->id.isFolder || m_key != KeyRef{page.database, only->id.name}))
        return askToLeave(page);
    m_heldBack.reset();
    if (only && !only->id.isFolder) {
        showKey({page.database, only->id.name}, *only);
        m_place->setVisible(page.selectedPlace.has_value());
        if (page.selectedPlace)
            m_place->setText(tr("Slot %1 on %2").arg(page.selectedPlace->slot).arg(page.selectedPlace->node));
        setCurrentWidget(m_keyPage);
        return;
    }

    m_value->closeKey();
    if (std::exchange(m_key, std::nullopt))
        emit keyShown(std::nullopt);
    m_facts.reset();
    m_follow.stop();
    if (only) {
        QString contents = page.filtered ? tr("%1 shown by the filter").arg(formatKeys(only->keyCount))
                                         : formatKeys(only->keyCount);
        if (only->totalBytes)
            contents += " · " + formatSize(*only->totalBytes);
        m_summary->setMessage("folder", abbreviate(view(only->id.name), 60), contents,
                              {m_actions.measure, m_actions.remove});
    } else if (page.selectedCount > 1) {
        m_summary->setMessage(
            "list", tr("%Ln rows selected", nullptr, static_cast<int>(page.selectedCount)),
            tr("A folder counts with all its keys. You see the whole list before anything is deleted."),
            m_actions.onMany + QList{m_actions.remove});
    } else {
        m_summary->setMessage("key", tr("No key selected"), tr("Select a key to read and edit its value."));
    }
    setCurrentWidget(m_summary);
}

void DetailsPane::showKey(const KeyRef& key, const Row& row) {
    if (std::exchange(m_key, key) != key) {
        emit keyShown(key);
        m_facts.reset();
        m_changedAt = row.changedAt;
        m_follow.stop();
        m_name->setText(key.name.isEmpty() ? tr("(the key with the empty name)")
                                           : abbreviate(view(key.name)));
        m_name->setToolTip(plainToolTip(abbreviate(view(key.name), 600)));
        if (!row.facts)
            m_value->open(key, std::nullopt);
    }
    if (row.facts) {
        const bool sameKind =
            m_facts && m_facts->exists == row.facts->exists && m_facts->type == row.facts->type;
        const bool changed = (row.changedAt && row.changedAt != m_changedAt) ||
                             (m_facts && m_facts->bytes != row.facts->bytes);
        if (!sameKind)
            m_value->open(key, row.facts);
        else if (changed && !m_follow.isActive())
            m_follow.start(300ms);
        m_facts = row.facts;
        m_changedAt = row.changedAt;
    }

    const bool known = m_facts && m_facts->exists;
    m_type->setBadge(known && m_facts->type != KeyType::Unknown
                         ? Badge::ofType(m_facts->type, m_facts->typeName)
                         : Badge());
    const bool sizeRefused =
        known && m_facts->type != KeyType::Unknown && !m_facts->bytes && m_facts->refusal;
    m_size->setText(known && m_facts->bytes ? formatSize(*m_facts->bytes)
                    : sizeRefused           ? tr("size unavailable")
                                            : QString());
    m_size->setToolTip(sizeRefused ? plainToolTip(m_facts->refusal->message) : QString());
    tick();
}

bool DetailsPane::tick() {
    const bool known = m_facts && m_facts->exists && m_facts->ttlKnown;
    if (known && m_facts->standingTtl) {
        const auto [left, expiredSince] = *m_facts->standingTtl;
        m_ttl->setText((expiredSince ? tr("had %1 left, has expired since") : tr("had %1 left"))
                           .arg(formatDuration(left)));
        return false;
    }
    const bool counting = known && m_facts->deadline;
    m_ttl->setText(counting ? tr("expires in %1").arg(formatDuration(*m_facts->deadline - nowMillis()))
                   : known  ? tr("no expiry")
                            : QString());
    return counting;
}

} // namespace keyscope::ui
