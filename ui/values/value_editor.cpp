#include "ui/values/value_editor.h"

#include "engine/base/when_done.h"
#include "engine/features/inspect/key_text.h"
#include "engine/formats/records/json_path.h"
#include "ui/values/conflict_dialog.h"
#include "ui/values/decoders_dialog.h"
#include "ui/values/document_pane.h"
#include "ui/values/stream_pane.h"
#include "ui/values/string_pane.h"
#include "ui/values/summary_pane.h"
#include "ui/widgets/layout.h"

#include <QPointer>

namespace keyscope::ui {

ValueEditor::ValueEditor(Values& values, Editing& editing, Inspector& inspector, SettingsStore& settings,
                         ActionSet& actions)
    : m_values(values), m_editing(editing), m_inspector(inspector), m_settings(settings),
      m_actions(actions, this) {
    setLayout(column({Grow{m_view}}, 0));
    m_notice->floatOver(this);
    m_fileNotice->floatOver(this);

    connect(m_actions.find, &QAction::triggered, this, &ValueEditor::startSearch);
    connect(m_actions.copyValue, &QAction::triggered, this, &ValueEditor::copyValue);
    connect(m_actions.copyCommand, &QAction::triggered, this, [this] {
        copyWholeKey([](const KeyRecord& record) {
            const auto commands = asCommands(record);
            return commands ? Result(commands->toUtf8()) : commands.error();
        });
    });
    for (QAction* action : {m_actions.foldAll, m_actions.unfoldAll})
        connect(action, &QAction::triggered, this, [this, action] {
            m_view->pane()->shownContent()->setAllFolded(action == m_actions.foldAll);
        });
    connect(m_actions.decoders, &QAction::triggered, this,
            [this] { openDecoders(this, m_settings, m_key.name); });
    connect(&settings, &SettingsStore::changed, this, &ValueEditor::applyDecoders);

    connect(m_actions.save, &QAction::triggered, this, [this] { save([](bool) {}); });
    connect(m_actions.revert, &QAction::triggered, this, [this] { endEdit(std::nullopt); });
    connect(m_actions.saveToFile, &QAction::triggered, this, &ValueEditor::saveToFile);
    connect(m_actions.saveElement, &QAction::triggered, this, &ValueEditor::saveElement);
    connect(m_actions.loadFromFile, &QAction::triggered, this,
            [this] { confirmLeaving([this] { loadFromFile(); }); });
    // Not every server sends notifications, and some changes have none.
    connect(&editing, &Editing::keyChanged, this, [this](const KeyRef& key) {
        if (key == m_key && !m_saving)
            reload();
    });
    updateActions();
}

void ValueEditor::open(const KeyRef& key, const std::optional<KeyFacts>& facts) {
    m_paneIsStale = std::exchange(m_key, key) == key && (hasUnsavedEdit() || m_saving);
    m_facts = facts;
    if (!m_paneIsStale)
        showKey();
    else if (!m_saving)
        m_notice->showMessage(
            Banner::Kind::Warning,
            facts && !facts->exists
                ? tr("The key is gone. Your edit is kept, and saving it asks first.")
                : tr("The key has been replaced. Your edit is kept, and saving it asks first."));
}

void ValueEditor::closeKey() {
    if (m_view->pane() || m_facts)
        open({-1, {}}, std::nullopt);
}

void ValueEditor::showKey() {
    m_paneIsStale = false;
    m_notice->clear();
    if (!m_facts) {
        m_view->showMessage("clock", tr("Looking up the key…"), {});
    } else if (!m_facts->exists) {
        m_view->showMessage("clock", tr("This key is gone"),
                            tr("It has expired, or was deleted or evicted."));
    } else if (m_facts->type == KeyType::Unknown) {
        const bool away = m_facts->refusal && isOutOfReach(*m_facts->refusal);
        m_view->showMessage(away ? "warning" : "lock",
                            away ? tr("This key is unreachable") : tr("No access to this key"),
                            m_facts->refusal ? m_facts->refusal->message : QString());
    } else if (m_facts->typeName == "unreadable") {
        m_view->showMessage("warning", tr("Its value is not known"),
                            tr("The AOF changes this key with a command that Keyscope cannot replay."));
    } else if (m_facts->type == KeyType::Module && m_facts->typeName != jsonTypeName &&
               !Values::summarizes(m_facts->typeName)) {
        m_view->showMessage(
            "box", tr("A module's value"),
            tr("Keyscope cannot show the type %1. You can still rename it, change its TTL or delete it.")
                .arg(abbreviate(view(m_facts->typeName))));
    } else {
        m_view->showPane(makePane());
        for (ContentEditor* content : m_view->pane()->findChildren<ContentEditor*>())
            content->offer(m_actions);
        applyDecoders();
        if (std::exchange(m_entering, std::nullopt) == m_key)
            m_view->pane()->enter();
        connect(m_view->pane(), &ValuePane::stateChanged, this, &ValueEditor::updateActions);
        const QString outdated =
            tr("It has changed on the server. Your edit is kept, and saving it shows both versions.");
        connect(m_view->pane(), &ValuePane::outdated, this, [this, outdated] {
            if (!m_saving)
                m_notice->showState(Banner::Kind::Warning, outdated);
        });
        connect(m_view->pane(), &ValuePane::stateChanged, this, [this, outdated] {
            if (!hasUnsavedEdit() && m_notice->text() == outdated)
                m_notice->clear();
        });
    }
    updateActions();
}

void ValueEditor::applyDecoders() {
    const auto rule = ruleFor(m_settings.get().decoders, view(m_key.name));
    for (ContentEditor* content : m_view->findChildren<ContentEditor*>())
        content->setRule(rule);
}

void ValueEditor::enter(const KeyRef& key) {
    if (key == m_key && m_view->pane())
        m_view->pane()->enter();
    else
        m_entering = key;
}

void ValueEditor::startSearch() {
    if (m_view->pane())
        m_view->pane()->startSearch();
}

ValuePane* ValueEditor::makePane() {
    const KeyContext context{m_key,
                             &m_values,
                             &m_editing,
                             &m_actions,
                             this,
                             std::bind_front(&ValueEditor::apply, this),
                             [this](std::function<void()> proceed) { confirmLeaving(std::move(proceed)); }};
    const KeyType type = m_facts->type;
    PageReader reader = [values = &m_values, key = m_key, type, bytes = m_facts->bytes.value_or(0)](
                            const ValueCursor& cursor, const ValueQuery& query) {
        return values->readPage(key, type, bytes, cursor, query);
    };
    if (type == KeyType::String)
        return new StringPane(std::move(reader), std::bind_front(&Values::findInString, &m_values, m_key));
    if (type == KeyType::Stream)
        return new StreamPane(context, std::move(reader));
    if (type == KeyType::Module && m_facts->typeName != jsonTypeName)
        return new SummaryPane(m_values, m_key, m_facts->typeName);
    if (type == KeyType::Module)
        return new DocumentPane(context);
    return new CollectionEditor(context, type, std::move(reader));
}

void ValueEditor::reload() {
    if (m_view->pane() && !m_paneIsStale)
        m_view->pane()->reload();
}

bool ValueEditor::hasUnsavedEdit() const {
    return editor() && editor()->isModified();
}

void ValueEditor::updateActions() {
    const bool writable = !m_editing.isReadOnly() && !m_saving;
    ValuePane* pane = isVisible() ? m_view->pane() : nullptr;
    QSet<QAction*> enabled = pane && !m_paneIsStale ? pane->usableActions(writable) : QSet<QAction*>();
    const ContentEditor* content = pane ? pane->shownContent() : nullptr;
    const bool hasContent = pane && !m_paneIsStale && !dynamic_cast<SummaryPane*>(pane);
    enabled.insert(m_actions.decoders);
    if (pane)
        enabled += usable({{m_actions.find, content != nullptr},
                           {m_actions.copyValue, hasContent},
                           {m_actions.copyCommand, hasContent},
                           {m_actions.showTree, !hasUnsavedEdit()},
                           {m_actions.foldAll, content && content->canFold()},
                           {m_actions.unfoldAll, content && content->canFold()},
                           {m_actions.save, writable && hasUnsavedEdit()},
                           {m_actions.revert, !m_saving && hasUnsavedEdit()},
                           {m_actions.saveToFile, !m_fileJob && hasContent},
                           {m_actions.saveElement, pane->elementBytes().has_value()},
                           {m_actions.loadFromFile, writable && editor() && editor()->isWhole()}});
    for (QAction* action : std::as_const(m_actions.all))
        action->setEnabled(enabled.contains(action));

    if (editor())
        editor()->setEditable(writable);
}

void ValueEditor::save(const Ending& then) {
    m_saving = true;
    m_notice->clear();
    updateActions();
    whenDone(editor()->edited(), this, [this, then](const Result<Bytes>& bytes) {
        m_saving = false;
        if (bytes && editor())
            return saveBytes(*bytes, then);
        if (!bytes)
            m_notice->showError(bytes.error());
        updateActions();
        then(false);
    });
}

void ValueEditor::saveBytes(const Bytes& bytes, const Ending& then) {
    if (bytes == editor()->original()) {
        endEdit(std::nullopt);
        return then(true);
    }
    m_saving = true;
    updateActions();
    saveEdit(this, m_editing, m_view->pane()->editTo(m_key, bytes), true,
             [this, bytes, then, edited = QPointer(editor())](const Result<SaveEnd>& end) {
                 m_saving = false;
                 const bool ended = end && *end != SaveEnd::Cancelled;
                 if (!end)
                     m_notice->showError(end.error());
                 if (ended && edited)
                     endEdit(*end == SaveEnd::Saved ? std::optional(bytes) : std::nullopt);
                 updateActions();
                 then(ended);
             });
}

void ValueEditor::endEdit(const std::optional<Bytes>& stored) {
    m_notice->clear();
    if (editor())
        editor()->endEdit(stored);
    m_paneIsStale ? showKey() : reload();
}

void ValueEditor::apply(const Edit& edit) {
    m_notice->clear();
    saveEdit(this, m_editing, edit, false, [this](const Result<SaveEnd>& end) {
        if (!end)
            m_notice->showError(end.error());
    });
}

void ValueEditor::confirmLeaving(std::function<void()> proceed, std::function<void()> stay) {
    if (!hasUnsavedEdit())
        return proceed();
    const Ending leave = [proceed = std::move(proceed), stay = std::move(stay)](bool editEnded) {
        if (editEnded)
            proceed();
        else if (stay)
            stay();
    };
    if (m_saving) // ask once it is known whether there is still a reason to
        return QTimer::singleShot(50ms, this, [this, leave] {
            confirmLeaving(std::bind_front(leave, true), std::bind_front(leave, false));
        });
    if (std::exchange(m_asking, true))
        return leave(false);

    auto* dialog = new FormDialog(this, "unsavedDialog", tr("Save Your Edit?"), tr("Save"),
                                  tr("Your edit of %1 has not been saved.").arg(shortName(m_key.name)));
    dialog->acceptButton()->setEnabled(!m_editing.isReadOnly());
    dialog->onSubmit([] { return Done{}; });
    addChoice(dialog, "discard", tr("Discard"));
    connect(dialog, &QDialog::finished, this, [this, leave](int choice) {
        m_asking = false;
        if (choice == QDialog::Accepted && hasUnsavedEdit())
            return save(leave);
        if (choice == thirdChoice)
            endEdit(std::nullopt);
        leave(choice != QDialog::Rejected);
    });
    dialog->open();
}

} // namespace keyscope::ui
