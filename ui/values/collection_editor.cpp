#include "ui/values/collection_editor.h"

#include "engine/base/checksum.h"
#include "engine/formats/records/score.h"
#include "ui/values/element_form.h"
#include "ui/values/ttl_dialog.h"
#include "ui/widgets/clipboard.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QBoxLayout>
#include <QDialog>
#include <QPointer>
#include <QPushButton>

namespace keyscope::ui {

CollectionEditor::CollectionEditor(KeyContext context, KeyType type, PageReader reader)
    : CollectionPane(type, std::move(reader)), m_context(std::move(context)), m_bar(new QueryBar(type)) {
    static_cast<QBoxLayout*>(layout())->insertWidget(0, m_bar);
    const ValueActions& actions = *m_context.actions;
    actions.copyField->setText(type == KeyType::Stream ? tr("Copy ID") : tr("Copy Field"));
    if (type == KeyType::SortedSet)
        actions.copyField->setText(tr("Copy Score"));
    table().setCopyAction(actions.copyValue);
    table().offerInMenu(actions.copyValue);
    if (type == KeyType::Hash || type == KeyType::Stream || type == KeyType::SortedSet)
        table().offerInMenu(actions.copyField);
    table().showOrder(m_bar->shownOrder(), m_bar->isDescending());
    offer(actions.add, &CollectionEditor::add, Qt::Key_Insert);
    if (type == KeyType::SortedSet)
        offer(actions.changeScore, &CollectionEditor::changeScore);
    if (type == KeyType::Stream)
        offer(actions.copyEntry, &CollectionEditor::copyEntry);
    else if (type == KeyType::VectorSet)
        offer(actions.findSimilar, &CollectionEditor::findSimilar);
    else if (hasNamesToChange())
        offer(actions.rename, &CollectionEditor::rename, Qt::Key_F2);
    offer(actions.remove, &CollectionEditor::remove, Qt::Key_Delete);
    if (type != KeyType::List)
        table().selectMany();

    connect(actions.copyField, &QAction::triggered, this, &CollectionEditor::copyField);
    connect(m_bar, &QueryBar::changed, this, &CollectionEditor::applyQuery);
    connect(&table(), &ElementTable::headingClicked, m_bar, &QueryBar::sortBy);
    connect(&table(), &ElementTable::changed, this, &CollectionEditor::followRows);
    connect(&table(), &ElementTable::activated, this, [this] {
        if (this->type() != KeyType::SortedSet)
            content().focusContent();
        else if (m_context.actions->changeScore->isEnabled())
            m_context.actions->changeScore->trigger();
    });
}

void CollectionEditor::applyQuery() {
    const bool isGeo = m_bar->scoreStyle() == ScoreStyle::Geo;
    if (isGeo && !m_plot)
        static_cast<QBoxLayout*>(layout())->insertWidget(1, m_plot = new GeoPlot, 1);
    if (m_plot)
        m_plot->setVisible(isGeo);
    table().setScoreStyle(m_bar->scoreStyle());
    table().showOrder(m_bar->shownOrder(), m_bar->isDescending());
    setQuery(m_bar->query());
}

void CollectionEditor::followRows() {
    if (table().showsFieldTtls() && !std::exchange(m_offersTtl, true))
        offer(m_context.actions->expireField, &CollectionEditor::expireField);
    if (type() == KeyType::SortedSet && !table().rows().empty())
        m_bar->noteScore(table().rows().front().element.value);
    if (m_plot && !m_plot->isHidden())
        m_plot->setMembers(table().rows(), table().current(), table().length());
}

void CollectionEditor::copyField() {
    QByteArrayList lines;
    for (const Element& element : table().selected())
        lines << (type() == KeyType::SortedSet ? shortestScore(element.value) : element.name);
    copyBytes(lines.join('\n'));
}

void CollectionEditor::offer(QAction* action, void (CollectionEditor::*handler)(), Qt::Key key) {
    table().offer(action, key);
    connect(action, &QAction::triggered, this, [this, handler, adds = action == m_context.actions->add] {
        m_context.confirmLeaving([self = QPointer(this), handler, adds] {
            if (self && (adds || self->table().current()))
                (self->*handler)();
        });
    });
}

QSet<QAction*> CollectionEditor::usableActions(bool writable) const {
    const ValueActions& actions = *m_context.actions;
    const bool some = writable && table().current();
    const bool one = some && table().selected().size() == 1;
    return usable(
        {{actions.find, true},
         {actions.copyField, table().current() && (type() == KeyType::Hash || type() == KeyType::Stream ||
                                                   type() == KeyType::SortedSet)},
         {actions.add, writable},
         {actions.changeScore, one && type() == KeyType::SortedSet},
         {actions.copyEntry,
          one && type() == KeyType::Stream && ElementForm::canFillIn(table().current()->element)},
         {actions.rename, one && hasNamesToChange()},
         {actions.findSimilar, type() == KeyType::VectorSet && table().current()},
         {actions.expireField, one && table().showsFieldTtls()},
         {actions.remove, some}});
}

void CollectionEditor::add() {
    EditDialog* dialog =
        m_context.makeDialog("addDialog", tr("Add to %1").arg(shortName(m_context.key.name)), tr("Add"));
    auto* form = new ElementForm(dialog, type());
    QComboBox* where = makeComboBox("addWhere", {tr("At the end"), tr("At the start")});
    dialog->form()->addRow(tr("Position"), where);
    dialog->form()->setRowVisible(where, type() == KeyType::List);
    ElementRow following;
    if (type() == KeyType::List && table().current()) {
        following = *table().current();
        following.facts.place.next = crc32Of(view(following.element.value));
        where->addItem(tr("Before index %1").arg(shortName(following.element.name)));
    }
    form->focus();
    dialog->ask([=, key = m_context.key, type = type()]() -> Result<Edit> {
        const auto element = form->element();
        if (!element)
            return element.error();
        if (where->currentIndex() == 0)
            return addElement(key, type, *element);
        return where->currentIndex() == 1 ? insertIntoList(key, 0, {}, element->value)
                                          : insertIntoList(key, following.element.name.toLongLong(),
                                                           following.facts.place, element->value);
    });
}

void CollectionEditor::copyEntry() {
    EditDialog* dialog =
        m_context.makeDialog("addDialog", tr("Add a Changed Copy"), tr("Add"),
                             tr("Redis cannot change an entry. The copy goes to the end of the stream."));
    auto* form = new ElementForm(dialog, type());
    form->fillIn(table().current()->element);
    form->focus();
    dialog->ask([form, key = m_context.key]() -> Result<Edit> {
        const auto entry = form->element();
        return entry ? Result(addElement(key, KeyType::Stream, *entry)) : entry.error();
    });
}

void CollectionEditor::findSimilar() {
    const Bytes name = table().current()->element.name;
    auto* dialog = new QDialog(this);
    dialog->setObjectName("similarDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Similar to %1").arg(shortName(name)));
    auto* found = new ElementTable("similar", Listing::Similar);
    QPushButton* close = makeButton(tr("Close"), "closeSimilar");
    connect(close, &QPushButton::clicked, dialog, &QDialog::reject);
    dialog->setLayout(column({Grow{found}, row({Stretch{}, close}, 0, padding(12, 12))}, 0));
    found->open(
        [read = reader(), name](const ValueCursor& cursor) { return read(cursor, {.similarTo = name}); });
    resizeWithinScreen(dialog, {640, 460});
    dialog->open();
}

Element CollectionEditor::withShortestScore(Element element) const {
    if (type() == KeyType::SortedSet)
        element.value = shortestScore(element.value);
    return element;
}

void CollectionEditor::changeScore() {
    const Element member = withShortestScore(table().current()->element);
    EditDialog* dialog =
        m_context.makeDialog("scoreDialog", tr("Change Score"), tr("Save"), shortName(member.name));
    QLineEdit* field = dialog->addField("newScore", tr("Score"), member.value);
    dialog->ask([=, key = m_context.key]() -> Result<Edit> {
        const auto score = parseScore(field->text());
        return score ? Result(changeElement(key, KeyType::SortedSet, member, {}, *score)) : score.error();
    });
}

void CollectionEditor::rename() {
    const Bytes name = table().current()->element.name;
    EditDialog* dialog = m_context.makeDialog(
        "renameElementDialog", type() == KeyType::Hash ? tr("Rename Field") : tr("Rename Member"),
        tr("Rename"));
    BytesEdit* field = dialog->addField("newName", tr("New name"), name);
    dialog->ask([=, key = m_context.key, type = type()]() -> Result<Edit> {
        if (field->text().isEmpty())
            return Error{ErrorKind::InvalidInput, tr("Type the new name.")};
        return renameElement(key, type, name, field->bytes());
    });
}

void CollectionEditor::expireField() {
    const Bytes field = table().current()->element.name;
    const auto setter = [editing = m_context.editing, key = m_context.key, field](std::optional<Millis> ttl) {
        return editing->apply(keyscope::expireField(key, field, ttl));
    };
    (new TtlDialog(m_context.owner, field, setter))->open();
}

void CollectionEditor::remove() {
    std::vector<Element> elements = table().selected();
    for (Element& element : elements)
        element = withShortestScore(std::move(element));
    const Edit edit = removeElements(m_context.key, type(), elements, table().current()->facts.place);
    if (type() != KeyType::Stream)
        return m_context.apply(edit);
    EditDialog* dialog = m_context.makeDialog(
        "removeDialog", tr("Remove %1?").arg(describeLength(type(), std::ssize(elements))), tr("Remove"),
        tr("An undo brings their fields back, but at the end of the stream and under new IDs: Redis takes no "
           "earlier one."));
    setRole(dialog->acceptButton(), "danger");
    dialog->ask([edit] { return Result(edit); });
}

} // namespace keyscope::ui
