#include "ui/shell/preferences_dialog.h"

#include "engine/base/language.h"
#include "ui/widgets/fact_choices.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

#include <QCheckBox>
#include <QPlainTextEdit>
#include <QSpinBox>

#include <algorithm>

namespace keyscope::ui {
namespace {

constexpr qint64 kilobyte = 1024;
constexpr qint64 megabyte = 1024 * kilobyte;

/// A setting that is edited in larger units than it is kept in.
struct Amount {
    QSpinBox* box;
    qint64 unit;
    qint64 initial;

    /// Untouched, it keeps a value that is not a whole number of units.
    qint64 value() const {
        return box->value() == std::max<qint64>(1, initial / unit) ? initial : box->value() * unit;
    }
};

Amount addAmount(QFormLayout* form, const char* name, const QString& label, qint64 value, qint64 unit,
                 const QString& suffix) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setRange(1, 100'000'000);
    box->setGroupSeparatorShown(true);
    box->setSuffix(' ' + suffix);
    box->setValue(static_cast<int>(std::min<qint64>(value / unit, box->maximum())));
    form->addRow(label, box);
    return {box, unit, value};
}

QComboBox* makeLanguageChoice(const QString& chosen) {
    QComboBox* box = makeComboBox("language", {Text::tr("System default")});
    for (const QString& language : knownLanguages())
        box->addItem(language == "en"
                         ? "English"
                         : Text::tr("%1 (machine-translated)").arg(QLocale(language).nativeLanguageName()),
                     language);
    box->setCurrentIndex(std::max(0, box->findData(chosen)));
    return box;
}

} // namespace

void openPreferences(QWidget* parent, SettingsStore& store, Workspace& workspace) {
    auto* dialog = new FormDialog(parent, "preferencesDialog", Text::tr("Preferences"), Text::tr("Save"));
    QFormLayout* form = dialog->form();
    const Settings now = store.get();

    QComboBox* theme =
        makeComboBox("theme", {Text::tr("System default"), Text::tr("Light"), Text::tr("Dark")});
    theme->setCurrentIndex(static_cast<int>(now.theme));
    QComboBox* pace = makePaceChoice("pace", now.pace);
    form->addRow(Text::tr("Theme"), theme);
    theme->setFocus();
    QComboBox* language = makeLanguageChoice(now.language);
    language->setAccessibleName(Text::tr("Language"));
    form->addRow(Text::tr("Language"),
                 row({Grow{language}, makeLabel(Text::tr("from the next start"), "small")}));
    const Amount fontSize =
        addAmount(form, "fontSize", Text::tr("Font size"), now.fontSize, 1, Text::tr("px"));
    fontSize.box->setRange(Settings::smallestFontSize, Settings::largestFontSize);
    form->addRow(Text::tr("Pace"), pace);
    const Amount memory = addAmount(form, "treeMemory", Text::tr("Tree memory limit"), now.treeMemoryLimit,
                                    megabyte, Text::tr("MB"));
    QCheckBox* reopen = makeCheckBox(Text::tr("Reopen the last connections"), "reopenSources");
    reopen->setChecked(workspace.reopensSources);
    form->addRow(Text::tr("On startup"), reopen);
    QCheckBox* records =
        makeCheckBox(Text::tr("Record metrics and raise alerts in the background"), "recordHistory");
    records->setChecked(now.history.records);
    form->addRow(Text::tr("History"), records);
    const Amount historySize = addAmount(form, "historySize", Text::tr("For each server, up to"),
                                         now.history.bytes, megabyte, Text::tr("MB"));
    addFormHeading(form, Text::tr("SAFETY"));
    QCheckBox* brakes = makeCheckBox(Text::tr("Pause bulk jobs while they strain the server"), "brakes");
    brakes->setChecked(now.brakes);
    form->addRow(Text::tr("Brakes"), brakes);
    const Amount unlock = addAmount(form, "unlockTime", Text::tr("Unlock production for"), now.unlockSeconds,
                                    60, Text::tr("minutes"));

    addFormHeading(form, Text::tr("BIG KEYS"));
    const Amount string = addAmount(form, "bigString", Text::tr("Strings over"), now.bigKeys.stringBytes,
                                    kilobyte, Text::tr("KB"));
    const Amount bytes = addAmount(form, "bigBytes", Text::tr("Collections of at least"),
                                   now.bigKeys.collectionBytes, kilobyte, Text::tr("KB"));
    const Amount length = addAmount(form, "bigLength", Text::tr("or at least"), now.bigKeys.collectionLength,
                                    1, Text::tr("elements"));
    addFormHeading(form, Text::tr("TRASH"));
    const Amount trashSize =
        addAmount(form, "trashSize", Text::tr("Keep up to"), now.trash.bytes, megabyte, Text::tr("MB"));
    const Amount trashDays =
        addAmount(form, "trashDays", Text::tr("Keep for"), now.trash.days, 1, Text::tr("days"));

    dialog->onSubmit([=, &store, &workspace] {
        workspace.reopensSources = reopen->isChecked();
        Settings settings = now;
        settings.theme = static_cast<ThemeChoice>(theme->currentIndex());
        settings.pace = static_cast<Pace>(pace->currentIndex());
        settings.treeMemoryLimit = memory.value();
        settings.fontSize = fontSize.value();
        settings.language = language->currentData().toString();
        settings.history = {records->isChecked(), historySize.value()};
        settings.brakes = brakes->isChecked();
        settings.unlockSeconds = unlock.value();
        settings.bigKeys = {string.value(), bytes.value(), length.value()};
        settings.trash = {trashSize.value(), trashDays.value()};
        store.update(now, settings);
        return Done{};
    });
    dialog->open();
}

void openSourceSafety(QWidget* parent, SettingsStore& store, const Address& address) {
    auto* dialog = new FormDialog(parent, "safetyDialog", Text::tr("Safety"), Text::tr("Save"),
                                  Text::tr("For %1, also on the command line.").arg(address.displayName()));
    const Settings before = store.get();
    const SourceSettings now = before.of(address.identity());

    QCheckBox* production = makeCheckBox(
        Text::tr("Production: open read-only, confirm bulk changes by typing the name"), "production");
    production->setChecked(now.production);
    QPlainTextEdit* patterns = makeLinesEdit("protectedPatterns", Text::tr("Protected patterns"), "config:*");
    QCheckBox* escapes = makeCheckBox(Text::tr("Escapes: \\xNN stands for a byte"), "patternEscapes");
    escapes->setChecked(std::ranges::any_of(
        now.protectedPatterns, [](const Bytes& pattern) { return needsEscapes(view(pattern)); }));
    for (const Bytes& pattern : now.protectedPatterns)
        patterns->appendPlainText(escapes->isChecked() ? escapeBytes(view(pattern)) : toText(view(pattern)));
    dialog->form()->addRow(production);
    production->setFocus();
    addFormHeading(dialog->form(), Text::tr("PROTECTED PATTERNS"));
    dialog->form()->addRow(makeParagraph(
        Text::tr("One glob per line. Matching keys are skipped by every cleanup of more than one key."),
        "muted"));
    dialog->form()->addRow(patterns);
    dialog->form()->addRow(escapes);

    dialog->onSubmit([=, &store] {
        QList<Bytes> globs;
        for (const QString& line : patterns->toPlainText().split('\n')) {
            if (!line.trimmed().isEmpty())
                globs << (escapes->isChecked() ? globFromText(line.trimmed()) : line.trimmed().toUtf8());
        }
        Settings after = before;
        after.protect(address.identity(), production->isChecked(), globs);
        store.update(before, after);
        return Done{};
    });
    dialog->open();
}

} // namespace keyscope::ui
