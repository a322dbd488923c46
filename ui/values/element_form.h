#pragma once

#include "engine/formats/records/value_query.h"
#include "ui/values/text_editor.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/form_dialog.h"

#include <QLabel>

namespace keyscope::ui {

/// The rows of a dialog that take one new element. The type Module stands for a JSON document.
class ElementForm : public QObject {
    Q_OBJECT
public:
    ElementForm(FormDialog* dialog, KeyType type);

    void setType(KeyType type);
    /// Whether an entry is small enough to start a new one from.
    static bool canFillIn(const Element& entry);
    void fillIn(const Element& entry);
    void focus();
    Result<Element> element() const;

private:
    void addPair();

    QFormLayout* m_form;
    KeyType m_type = KeyType::String;
    BytesEdit* m_name;
    QLineEdit* m_score;
    QLineEdit* m_vector;
    TextEditor* m_value = new TextEditor("newValue");
    QLabel* m_nameLabel = makeLabel();
    QLabel* m_valueLabel = makeLabel();
    QWidget* m_valueHeading = nullptr;
    QBoxLayout* m_pairRows;
    QWidget* m_pairPanel;
    std::vector<std::pair<BytesEdit*, BytesEdit*>> m_pairs;
};

} // namespace keyscope::ui
