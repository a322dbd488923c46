#pragma once

#include "engine/formats/records/value_query.h"
#include "ui/values/text_editor.h"
#include "ui/widgets/form_dialog.h"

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
    void fitDialog();

    QFormLayout* m_form;
    KeyType m_type = KeyType::String;
    QLineEdit* m_name;
    QLineEdit* m_score;
    QLineEdit* m_vector;
    TextEditor* m_value = new TextEditor("newValue");
    QLabel* m_nameLabel = makeLabel();
    QBoxLayout* m_pairRows;
    QWidget* m_pairPanel;
    std::vector<std::pair<QLineEdit*, QLineEdit*>> m_pairs;
};

} // namespace keyscope::ui
