#include "ui/widgets/layout.h"

#include <QScreen>
#include <QScrollArea>
#include <QStyle>

namespace keyscope::ui {
namespace {

struct Adder {
    QBoxLayout* box;
    int weight = 0;

    void operator()(QWidget* widget) const { box->addWidget(widget, weight); }
    void operator()(QLayout* layout) const { box->addLayout(layout, weight); }
    void operator()(Stretch) const { box->addStretch(1); }
    void operator()(Gap gap) const { box->addSpacing(gap.pixels); }
    void operator()(const Grow& grow) const { std::visit(Adder{box, grow.weight}, grow.content); }
};

QBoxLayout* fill(QBoxLayout* box, LayoutItems items, int spacing, QMargins margins) {
    box->setSpacing(spacing);
    box->setContentsMargins(margins);
    for (const LayoutItem& item : items)
        std::visit(Adder{box}, item);
    return box;
}

} // namespace

QBoxLayout* row(LayoutItems items, int spacing, QMargins margins) {
    return fill(new QHBoxLayout, items, spacing, margins);
}

QBoxLayout* column(LayoutItems items, int spacing, QMargins margins) {
    return fill(new QVBoxLayout, items, spacing, margins);
}

QFrame* panel(QLayout* layout, const char* role) {
    auto* frame = new QFrame;
    frame->setLayout(layout);
    setRole(frame, role);
    return frame;
}

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    area->setWidget(content);
    return area;
}

void resizeWithinScreen(QWidget* dialog, QSize wanted) {
    constexpr int titleBar = 36;
    const QWidget* owner = dialog->parentWidget() && !dialog->isVisible() ? dialog->parentWidget() : dialog;
    const QRect room = owner->screen()->availableGeometry();
    dialog->resize(wanted.boundedTo(room.size() - QSize(0, titleBar)));
    if (const QRect frame = dialog->frameGeometry(); dialog->isVisible() && !room.contains(frame))
        dialog->move(std::max(room.left(), std::min(frame.left(), room.right() + 1 - frame.width())),
                     std::max(room.top(), std::min(frame.top(), room.bottom() + 1 - frame.height())));
}

QFrame* divider() {
    auto* line = new QFrame;
    line->setFixedHeight(1);
    setRole(line, "line");
    return line;
}

QSplitter* splitter(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> panes) {
    auto* split = new QSplitter(orientation);
    split->setHandleWidth(1);
    split->setChildrenCollapsible(false);
    QList<int> sizes;
    for (const auto& [pane, share] : panes) {
        split->addWidget(pane);
        sizes << share * 100; // far above any minimum size, so that only the ratio counts
    }
    split->setSizes(sizes);
    return split;
}

QMap<QString, QList<int>>& splitterSizes() {
    static QMap<QString, QList<int>> sizes;
    return sizes;
}

QSplitter* remembered(const char* name, QSplitter* split) {
    split->setObjectName(name + QString("Splitter"));
    if (splitterSizes().value(name).size() == split->count())
        split->setSizes(splitterSizes().value(name));
    QObject::connect(split, &QSplitter::splitterMoved, split, [name, split] {
        QList<int>& sizes = splitterSizes()[name] = split->sizes();
        for (int& size : sizes)
            size *= 10; // as in splitter()
    });
    return split;
}

void setRole(QWidget* widget, const char* role) {
    if (widget->property("role").toString() == QLatin1String(role))
        return;
    widget->setProperty("role", QLatin1String(role));
    if (widget->testAttribute(Qt::WA_WState_Polished)) {
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

} // namespace keyscope::ui
