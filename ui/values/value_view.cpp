#include "ui/values/value_view.h"

#include "ui/values/collection_pane.h"
#include "ui/values/string_pane.h"

namespace keyscope::ui {

ValueView::ValueView() {
    addWidget(m_message);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored); // or each pane would move the splitter
}

void ValueView::showValue(KeyType type, PageReader reader) {
    if (type == KeyType::String)
        showPane(new StringPane(std::move(reader)));
    else
        showPane(new CollectionPane(type, std::move(reader)));
}

void ValueView::showPane(ValuePane* pane) {
    dropPane();
    m_pane = pane;
    setCurrentIndex(addWidget(pane));
}

void ValueView::showMessage(const QString& iconName, const QString& title, const QString& text) {
    dropPane();
    m_message->setMessage(iconName, title, text);
}

void ValueView::dropPane() {
    delete std::exchange(m_pane, nullptr);
}

} // namespace keyscope::ui
