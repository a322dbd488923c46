#include "ui/values/element_form.h"

#include "engine/formats/codecs/decoding.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"
#include "engine/keyspace/types/type_handler.h"
#include "ui/values/edit_dialog.h"
#include "ui/widgets/layout.h"

#include <QTimer>
#include <QToolButton>

#include <algorithm>

namespace keyscope::ui {

ElementForm::ElementForm(FormDialog* dialog, KeyType type)
    : QObject(dialog), m_form(dialog->form()), m_name(makeBytesEdit("elementName")),
      m_score(makeBytesEdit("newScore", "0")), m_vector(makeBytesEdit("newVector", {}, "0.1, 0.5, -1")),
      m_pairRows(column({}, space::tiny)), m_pairPanel(panel(m_pairRows)) {
    setRole(m_value, "input");
    m_value->setFixedHeight(120);
    m_form->addRow(m_nameLabel, m_name);
    m_nameLabel->setBuddy(m_name);
    m_form->addRow(tr("Score"), m_score);
    m_form->addRow(tr("Vector"), m_vector);
    m_vector->setToolTip(
        tr("The server rounds the numbers to 8 bits, unless the set was made with NOQUANT or BIN."));
    QToolButton* escapes = makeToolButton(m_value->escapesAction());
    escapes->setObjectName("newValueEscapes");
    escapes->setFocusPolicy(Qt::NoFocus); // it has a shortcut, and Tab goes on to the value
    m_valueLabel->setBuddy(m_value);
    m_valueHeading =
        panel(column({m_valueLabel, row({escapes, Stretch()}), Stretch()}, space::tiny, {0, 6, 0, 0}));
    m_form->addRow(m_valueHeading, m_value);
    m_form->addRow(tr("Fields"), m_pairPanel);
    connect(m_value, &TextEditor::refused, dialog,
            [dialog](const QString& reason) { dialog->showProblem({ErrorKind::InvalidInput, reason}); });
    addPair();
    setType(type);
}

void ElementForm::setType(KeyType type) {
    m_type = type;
    const bool member = type == KeyType::Set || type == KeyType::SortedSet;
    m_nameLabel->setText(member                       ? tr("Member")
                         : type == KeyType::Hash      ? tr("Field")
                         : type == KeyType::Array     ? tr("Index")
                         : type == KeyType::VectorSet ? tr("Element")
                                                      : tr("ID"));
    m_valueLabel->setText(type == KeyType::VectorSet ? tr("Attributes") : tr("Value"));
    m_name->setPlaceholderText(type == KeyType::Stream ? tr("* lets the server choose") : QString());
    m_form->setRowVisible(m_name,
                          member || type == KeyType::Hash || type == KeyType::Stream || isNewerType(type));
    m_form->setRowVisible(m_vector, type == KeyType::VectorSet);
    m_form->setRowVisible(m_score, type == KeyType::SortedSet);
    m_form->setRowVisible(m_value, !member && type != KeyType::Stream);
    m_form->setRowVisible(m_pairPanel, type == KeyType::Stream);
}

void ElementForm::focus() {
    (m_type == KeyType::Stream ? m_pairs.front().first
     : m_type == KeyType::List ? static_cast<QWidget*>(m_value)
                               : m_name)
        ->setFocus();
}

void ElementForm::addPair() {
    const Bytes number = Bytes::number(std::ssize(m_pairs));
    BytesEdit* name = makeBytesEdit(Bytes("fieldName" + number).constData(), {}, tr("name"));
    BytesEdit* value = makeBytesEdit(Bytes("fieldValue" + number).constData(), {}, tr("value"));
    name->setAccessibleName(tr("Name of a field"));
    value->setAccessibleName(tr("Value of a field"));
    m_pairRows->addLayout(row({Grow{name, 2}, Grow{value, 3}}, space::tiny));
    if (!m_pairs.empty()) {
        QWidget::setTabOrder(m_pairs.back().second, name);
        QWidget::setTabOrder(name, value);
    }
    m_pairs.emplace_back(name, value);
    connect(name, &QLineEdit::textChanged, this, [this, name] { // there is always an empty row
        if (name == m_pairs.back().first)
            addPair();
    });
}

bool ElementForm::canFillIn(const Element& entry) {
    return entry.fields.size() <= 32 && std::ranges::all_of(entry.fields, [](const Bytes& word) {
               return word.size() <= longestLineEdit;
           });
}

void ElementForm::fillIn(const Element& entry) {
    for (size_t i = 0; i + 1 < entry.fields.size(); i += 2) {
        const auto [name, value] = m_pairs.back();
        addPair();
        name->setBytes(entry.fields[i]);
        value->setBytes(entry.fields[i + 1]);
    }
}

Result<Element> ElementForm::element() const {
    Element element{m_name->bytes(), m_value->bytes()};
    if (m_type == KeyType::SortedSet) {
        const auto score = parseScore(m_score->text());
        if (!score)
            return score.error();
        element.value = *score;
    } else if (m_type == KeyType::Array) {
        const auto index = parseArrayIndex(element.name);
        if (!index)
            return index.error();
        element.name = *index;
    } else if (m_type == KeyType::VectorSet) {
        const auto numbers = parseVector(m_vector->text());
        if (!numbers)
            return numbers.error();
        element.fields = {std::exchange(element.value, *numbers)};
    } else if (m_type == KeyType::Module) {
        if (const auto failure = decode(element.value, {Compression::None, Format::Json}).failure)
            return *failure;
    } else if (m_type == KeyType::Stream) {
        element.name = element.name.trimmed().isEmpty() ? "*" : element.name.trimmed();
        for (const auto& [name, value] : m_pairs) {
            if (!name->text().isEmpty() || !value->text().isEmpty())
                element.fields.insert(element.fields.end(), {name->bytes(), value->bytes()});
        }
        if (element.fields.empty())
            return Error{ErrorKind::InvalidInput, tr("An entry needs at least one field.")};
    }
    return element;
}

} // namespace keyscope::ui
