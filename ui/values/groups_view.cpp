#include "ui/values/groups_view.h"

#include "engine/base/stream_id.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

Result<Bytes> typedLastId(const QLineEdit* field) {
    const Bytes id = field->text().trimmed().toUtf8();
    if (id != "$" && !StreamId::parse(view(id)))
        return Error{ErrorKind::InvalidInput, GroupsView::tr("Write an ID like 1700000000000-0, 0 or $.")};
    return id;
}

Result<Bytes> typedName(const BytesEdit* field) {
    if (field->text().isEmpty())
        return Error{ErrorKind::InvalidInput, GroupsView::tr("Type a name.")};
    return field->bytes();
}

QString lastIdHelp() {
    return GroupsView::tr("The group reads the entries after this ID: 0 for all, $ for new ones only.");
}

} // namespace

GroupsView::GroupsView(KeyContext context) : m_context(std::move(context)) {
    setLayout(column({splitter(Qt::Vertical, {{m_groups, 30}, {m_consumers, 30}, {m_pending, 40}})}, 0));
    const ValueActions& actions = *m_context.actions;
    offer(m_groups, actions.addGroup, &GroupsView::addGroup, Qt::Key_Insert);
    offer(m_groups, actions.moveGroup, &GroupsView::moveGroup);
    offer(m_groups, actions.removeGroup, &GroupsView::removeGroup, Qt::Key_Delete);
    offer(m_consumers, actions.addConsumer, &GroupsView::addConsumer, Qt::Key_Insert);
    offer(m_consumers, actions.removeConsumer, &GroupsView::removeConsumer, Qt::Key_Delete);
    offer(m_pending, actions.claim, &GroupsView::claim);
    offer(m_pending, actions.acknowledge, &GroupsView::acknowledge, Qt::Key_Delete);
    m_pending->selectMany();
    m_consumers->hide();
    m_pending->hide();

    connect(m_groups, &ElementTable::changed, this, &GroupsView::followGroup, Qt::QueuedConnection);
    for (ElementTable* table : {m_consumers, m_pending})
        connect(table, &ElementTable::changed, this, &GroupsView::stateChanged);
    // Reading and acknowledging send no notifications.
    connect(&m_poll, &QTimer::timeout, this, [this] {
        if (isVisible())
            reload();
    });
    m_poll.start(2s);
    m_groups->open([values = m_context.values, key = m_context.key](const ValueCursor&) {
        return values->readGroups(key);
    });
}

void GroupsView::offer(ElementTable* table, QAction* action, void (GroupsView::*handler)(), Qt::Key key) {
    table->offer(action, key);
    connect(action, &QAction::triggered, this, handler);
}

void GroupsView::reload() {
    m_groups->reload();
    if (m_group) {
        m_consumers->reload();
        m_pending->reload();
    }
}

void GroupsView::followGroup() {
    if (!m_groups->current())
        m_groups->selectFirst();
    const auto group = m_groups->current() ? std::optional(m_groups->current()->element.name) : std::nullopt;
    if (std::exchange(m_group, group) != group && group) {
        Values* values = m_context.values;
        const KeyRef key = m_context.key;
        m_consumers->open([=](const ValueCursor&) { return values->readConsumers(key, *group); });
        m_pending->open([=](const ValueCursor& cursor) { return values->readPending(key, *group, cursor); });
    }
    m_consumers->setVisible(group.has_value());
    m_pending->setVisible(group.has_value());
    emit stateChanged();
}

QSet<QAction*> GroupsView::usableActions(bool writable) const {
    const ValueActions& actions = *m_context.actions;
    const bool group = writable && m_group && m_groups->current();
    const bool entries = group && m_pending->current();
    return usable({{actions.addGroup, writable},
                   {actions.moveGroup, group},
                   {actions.removeGroup, group},
                   {actions.addConsumer, group},
                   {actions.removeConsumer, group && m_consumers->current()},
                   {actions.acknowledge, entries},
                   {actions.claim, entries}});
}

std::vector<Bytes> GroupsView::selectedIds() const {
    std::vector<Bytes> ids;
    for (const Element& entry : m_pending->selected())
        ids.push_back(entry.name);
    return ids;
}

void GroupsView::addGroup() {
    EditDialog* dialog = m_context.makeDialog("groupDialog", tr("Add Group"), tr("Add"), lastIdHelp());
    BytesEdit* nameField = dialog->addField("groupName", tr("Name"));
    QLineEdit* idField = dialog->addField("lastId", tr("Last delivered"), "$");
    dialog->ask([=, key = m_context.key]() -> Result<Edit> {
        const auto name = typedName(nameField);
        const auto id = name ? typedLastId(idField) : name;
        return id ? Result(createGroup(key, *name, *id)) : id.error();
    });
}

void GroupsView::moveGroup() {
    EditDialog* dialog =
        m_context.makeDialog("groupDialog", tr("Set Last Delivered ID"), tr("Save"), lastIdHelp());
    QLineEdit* field =
        dialog->addField("lastId", tr("Last delivered"), m_groups->current()->element.fields[2]);
    dialog->ask([field, key = m_context.key, group = *m_group]() -> Result<Edit> {
        const auto id = typedLastId(field);
        return id ? Result(keyscope::moveGroup(key, group, *id)) : id.error();
    });
}

void GroupsView::addConsumer() {
    EditDialog* dialog = m_context.makeDialog("consumerDialog", tr("Add Consumer"), tr("Add"),
                                              tr("To the group %1.").arg(shortName(*m_group)));
    BytesEdit* field = dialog->addField("consumerName", tr("Name"));
    dialog->ask([field, key = m_context.key, group = *m_group]() -> Result<Edit> {
        const auto name = typedName(field);
        return name ? Result(createConsumer(key, group, *name)) : name.error();
    });
}

void GroupsView::askToRemove(const QString& title, const Edit& edit) {
    EditDialog* dialog = m_context.makeDialog("removeDialog", title, tr("Remove"),
                                              tr("Its pending entries go with it. An undo brings them back, "
                                                 "except those that have been deleted from the stream."));
    setRole(dialog->acceptButton(), "danger");
    dialog->ask([edit] { return edit; });
}

void GroupsView::removeGroup() {
    askToRemove(tr("Remove the Group %1?").arg(shortName(*m_group)),
                keyscope::removeGroup(m_context.key, *m_group));
}

void GroupsView::removeConsumer() {
    const Bytes consumer = m_consumers->current()->element.name;
    askToRemove(tr("Remove the Consumer %1?").arg(shortName(consumer)),
                keyscope::removeConsumer(m_context.key, *m_group, consumer));
}

void GroupsView::acknowledge() {
    m_context.apply(keyscope::acknowledge(m_context.key, *m_group, selectedIds()));
}

void GroupsView::claim() {
    EditDialog* dialog = m_context.makeDialog("consumerDialog", tr("Claim Pending Entries"), tr("Claim"),
                                              tr("They pass to this consumer, which is added if it is new."));
    BytesEdit* field =
        dialog->addField("consumerName", tr("Consumer"),
                         m_consumers->current() ? m_consumers->current()->element.name : Bytes());
    dialog->ask([field, key = m_context.key, group = *m_group, ids = selectedIds()]() -> Result<Edit> {
        const auto name = typedName(field);
        return name ? Result(keyscope::claim(key, group, ids, *name)) : name.error();
    });
}

} // namespace keyscope::ui
