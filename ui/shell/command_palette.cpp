#include "ui/shell/action_list.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/text_table.h"

#include <QHeaderView>
#include <QKeyEvent>

namespace keyscope::ui {
namespace {

/// Lower is better. None if a word is not there.
std::optional<int> rankOf(const ListedAction& listed, const QStringList& words) {
    int rank = 0;
    for (const QString& word : words) {
        if (listed.text.startsWith(word, Qt::CaseInsensitive))
            continue;
        if ((' ' + otherNamesOf(*listed.action)).contains(' ' + word, Qt::CaseInsensitive)) {
            ++rank;
            continue;
        }
        if (!(listed.text + ' ' + listed.place).contains(word, Qt::CaseInsensitive))
            return std::nullopt;
        rank += listed.text.contains(' ' + word, Qt::CaseInsensitive) ? 1
                : listed.text.contains(word, Qt::CaseInsensitive)     ? 2
                                                                      : 3;
    }
    return rank;
}

class CommandPalette : public QFrame {
public:
    CommandPalette(QWidget* window, std::vector<ListedAction> actions)
        : QFrame(window, Qt::Popup), m_actions(std::move(actions)) {
        setObjectName("commandPalette");
        setAttribute(Qt::WA_DeleteOnClose);
        setRole(this, "popup");
        std::erase_if(m_actions, [](const ListedAction& listed) {
            return !listed.action->isEnabled() || listed.action->objectName() == "palette";
        });
        m_search->setAccessibleName(m_search->placeholderText());
        m_search->addAction(icon("search", &Colors::faint), QLineEdit::LeadingPosition);
        m_search->installEventFilter(this);
        m_table->horizontalHeader()->hide();
        m_table->setFocusPolicy(Qt::NoFocus);
        m_table->setPlaceholder(Text::tr("No available action matches."));
        m_table->setFixedHeight(11 * space::row);
        setLayout(column({m_search, m_table}, space::small, padding(space::small, space::small)));
        setFixedWidth(620);
        move(window->mapToGlobal(QPoint((window->width() - width()) / 2, 80)));

        connect(m_search, &QLineEdit::textChanged, this, [this] { list(); });
        connect(m_search, &QLineEdit::returnPressed, this, [this] { run(); });
        connect(m_table, &QTableView::clicked, this, [this] { run(); });
        list();
        m_search->setFocus();
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (key != Qt::Key_Up && key != Qt::Key_Down && key != Qt::Key_PageUp && key != Qt::Key_PageDown)
            return QFrame::eventFilter(watched, event);
        QCoreApplication::sendEvent(m_table, event);
        return true;
    }

private:
    void list() {
        std::multimap<int, TextRow> ranked;
        for (int index = 0; const ListedAction& listed : m_actions) {
            if (const auto rank = listed.action
                                      ? rankOf(listed, m_search->text().split(' ', Qt::SkipEmptyParts))
                                      : std::nullopt)
                ranked.emplace(*rank, TextRow{{listed.text, listed.place,
                                               listed.action->shortcut().toString(QKeySequence::NativeText)},
                                              index});
            ++index;
        }
        std::vector<TextRow> rows;
        rows.reserve(ranked.size());
        for (auto& [rank, row] : ranked)
            rows.push_back(std::move(row));
        m_table->setRows(std::move(rows));
        m_table->selectRow(0);
    }

    void run() {
        const auto index = m_table->chosen();
        if (!index)
            return;
        // Once the focus is back where the action expects it.
        if (QAction* action = m_actions[static_cast<size_t>(*index)].action)
            QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
        close();
    }

    std::vector<ListedAction> m_actions;
    QLineEdit* m_search = makeLineEdit("paletteSearch", Text::tr("Type an action, a page or a connection"));
    TextTable* m_table =
        new TextTable("paletteTable", Text::tr("Actions"),
                      {{}, {{}, 170, TextColumn::Look::Muted}, {{}, 130, TextColumn::Look::Muted}});
};

} // namespace

void openCommandPalette(QWidget* window, std::vector<ListedAction> actions) {
    (new CommandPalette(window, std::move(actions)))->show();
}

} // namespace keyscope::ui
