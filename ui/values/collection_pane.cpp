#include "ui/values/collection_pane.h"

#include "engine/features/editing/edits.h"
#include "engine/formats/records/vectors.h"
#include "ui/widgets/layout.h"

#include <QPointer>

namespace keyscope::ui {
namespace {

bool editsValues(KeyType type) {
    return type == KeyType::Hash || type == KeyType::List || type == KeyType::Array;
}

} // namespace

CollectionPane::CollectionPane(KeyType type, PageReader reader)
    : m_type(type), m_reader(std::move(reader)), m_table(new ElementTable("value", listingOf(type))) {
    setRole(m_field, "active");
    m_field->setAccessibleName(tr("Field"));
    m_field->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_field->setFixedWidth(112);
    m_content->addToBar(m_field, true);
    m_field->setVisible(type == KeyType::Stream);
    setLayout(column({Grow{splitter(Qt::Vertical, {{m_table, 58}, {m_content, 42}})}}, 0));
    m_content->setMinimumHeight(140); // of its own, or the bar with Save would push the table up
    m_content->hide();
    adopt(m_content);

    // Queued, because the answer may be to select another row.
    connect(m_table, &ElementTable::changed, this, &CollectionPane::followTable, Qt::QueuedConnection);
    connect(m_field, &QComboBox::activated, this, [this] {
        m_content->clear();
        showField();
    });
    setQuery({});
}

void CollectionPane::setQuery(const ValueQuery& query) {
    using Search = ElementPager::Search;
    m_table->open([reader = m_reader, query](const ValueCursor& cursor) { return reader(cursor, query); },
                  query.text.isEmpty()            ? Search::None
                  : query.matchesOnServer(m_type) ? Search::OnServer
                                                  : Search::Fetching);
}

void CollectionPane::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape && !m_table->isAncestorOf(focusWidget()) && m_table->current())
        m_table->enter();
    else
        ValuePane::keyPressEvent(event);
}

std::optional<Bytes> CollectionPane::selectedValues() const {
    QByteArrayList lines;
    for (const Element& element : m_table->selected()) {
        if (m_type == KeyType::Stream)
            lines << QByteArrayList(element.fields.begin(), element.fields.end()).join(' ');
        else
            lines << (editsValues(m_type) ? element.value : element.name);
    }
    return lines.size() > 1 ? std::optional(lines.join('\n')) : std::nullopt;
}

ContentEditor* CollectionPane::editor() const {
    return m_shown && (editsValues(m_type) || m_type == KeyType::VectorSet) ? m_content : nullptr;
}

Edit CollectionPane::editTo(const KeyRef& key, const Bytes& bytes) const {
    if (m_type == KeyType::VectorSet)
        return changeAttributes(key, m_shown->element.name, m_content->original(), bytes);
    return changeElement(key, m_type, {m_shown->element.name, m_content->original()}, m_shown->facts.place,
                         bytes);
}

void CollectionPane::followTable() {
    const ElementRow* current = m_table->current();
    const bool another = current && (!m_shown || current->element.name != m_shown->element.name);
    if (another && m_content->isModified()) {
        const Bytes wanted = current->element.name;
        m_table->select(m_shown->element.name);
        askToLeave([table = QPointer(m_table), wanted] {
            if (table)
                table->select(wanted);
        });
    } else if (current) {
        if (another)
            m_content->clear();
        showElement(*current);
    } else if (!m_content->isModified()) {
        m_shown.reset();
        m_content->clear();
        m_content->hide();
    }
    emit stateChanged();
}

void CollectionPane::showElement(const ElementRow& row) {
    if (!m_content->isModified()) // an edit stays with the neighbours that its element had
        m_shown = row;
    m_content->show();
    if (m_type == KeyType::VectorSet)
        return m_content->showBytes(attributesOf(row.element));
    if (m_type != KeyType::Stream)
        return m_content->showBytes(editsValues(m_type) ? row.element.value : row.element.name);

    constexpr size_t mostFields = 1'000;
    QStringList names;
    for (size_t i = 0; i + 1 < std::min(row.element.fields.size(), 2 * mostFields); i += 2)
        names << shortName(row.element.fields[i]);
    if (names != m_field->property("names")) {
        const int chosen = std::max(0, int(names.indexOf(m_field->currentText())));
        m_field->clear();
        m_field->addItems(names);
        m_field->setCurrentIndex(chosen);
        m_field->setProperty("names", names);
    }
    showField();
}

void CollectionPane::showField() {
    m_content->showBytes(
        m_field->count() > 0 ? m_shown->element.fields[size_t(m_field->currentIndex()) * 2 + 1] : Bytes());
}

} // namespace keyscope::ui
