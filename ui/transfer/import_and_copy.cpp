#include "engine/base/home.h"
#include "ui/transfer/file_sample_view.h"
#include "ui/transfer/transfer_wizards.h"
#include "ui/transfer/write_wizard.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

void openImport(const TransferContext& context) {
    QFormLayout* form = makeForm();
    QLineEdit* path = makeLineEdit(
        "importPath", Text::tr("RDB, AOF, JSON, CSV, commands or another tool's dump; also .gz and .zst"));
    addFileButton(path, {.title = Text::tr("Import Keys"),
                         .filters = {Text::tr("Keys (*.rdb *.aof *.manifest *.json *.jsonl *.resp *.csv "
                                              "*.tsv *.txt *.redis *.zdis *.gz *.zst)")}});
    QComboBox* format = makeComboBox("importFormat", {Text::tr("Detect automatically")});
    for (int index = 0; index < formatNames.size(); ++index)
        format->addItem(describeFormat(static_cast<FileFormat>(index)));
    QComboBox* encoding = makeEncodingChoice("importEncoding");
    QComboBox* dates =
        makeComboBox("importDates", {Text::tr("Ask if ambiguous"), Text::tr("Day first: 01/02 is 1 February"),
                                     Text::tr("Month first: 01/02 is 2 January")});
    QComboBox* expiry =
        makeComboBox("importExpiry", {Text::tr("Guess, and say what was guessed"),
                                      Text::tr("The time left (Another Redis Desktop Manager)"),
                                      Text::tr("The moment of expiry (Tiny RDM)")});
    QLineEdit* database = makeLineEdit("importDatabase", Text::tr("a database number; empty for all"));
    format->setAccessibleName(Text::tr("Format"));
    form->addRow(Text::tr("File"), path);
    auto* sample = new FileSampleView;
    form->addRow(sample);
    const auto fields = std::make_shared<WriteFields>(form);
    addFormHeading(form, Text::tr("HOW TO READ"));
    form->addRow(Text::tr("Format"), row({Grow{format}, makeLabel(Text::tr("Encoding")), Grow{encoding}}));
    form->addRow(Text::tr("Dates"), dates);
    form->addRow(Text::tr("Expiry in a dump"), expiry);
    form->addRow(Text::tr("File's databases"), database);
    QWidget* page = panel(column({form, Stretch()}));
    page->setFocusProxy(path);

    const auto chosenFile = [=] {
        ImportFile file{expandHome(path->text().trimmed()),
                        {},
                        chosenEncoding(encoding),
                        static_cast<ImportFile::DateOrder>(dates->currentIndex()),
                        static_cast<ImportFile::DumpExpiry>(expiry->currentIndex())};
        if (format->currentIndex() > 0)
            file.format = static_cast<FileFormat>(format->currentIndex() - 1);
        return sample->corrected(file);
    };
    const auto showSample = [=] { sample->setFile(chosenFile()); };
    QObject::connect(path, &QLineEdit::textChanged, sample, showSample);
    for (const QComboBox* choice : {format, encoding, dates})
        QObject::connect(choice, &QComboBox::currentTextChanged, sample, showSample);
    const auto showRelevantRows = [=](std::optional<FileFormat> found) {
        form->setRowVisible(dates, found == FileFormat::Csv || found == FileFormat::JsonLines);
        form->setRowVisible(expiry, found == FileFormat::ForeignDump);
    };
    QObject::connect(sample, &FileSampleView::formatFound, page, showRelevantRows);
    showRelevantRows(std::nullopt);

    const auto read = [=]() -> Result<WriteWizard::Request> {
        ImportFile file = chosenFile();
        bool valid = true;
        if (!database->text().trimmed().isEmpty())
            file.database = database->text().toUShort(&valid);
        if (file.path.isEmpty() || !valid)
            return Error{ErrorKind::InvalidInput,
                         valid ? Text::tr("Choose a file.") : Text::tr("The database must be a number.")};
        return WriteWizard::Request{
            context.source,
            fields->options(context.settings->get(), context.source->address(), context.database,
                            QFileInfo(file.path).fileName()),
            std::bind_front(&Transfers::importFile, &context.source->transfers(), file)};
    };
    auto* wizard =
        new WriteWizard(context.parent, *context.settings, Text::tr("Import Keys"),
                        Text::tr("Into %1").arg(describePlace(context.source->address(), context.database)),
                        Text::tr("Import %1"), page, read);
    QObject::connect(sample, &FileSampleView::lookBegun, wizard, [wizard] { wizard->clearProblem(); });
    wizard->open();
}

void openCopy(const TransferContext& context) {
    QList<Source*> targets = context.sources;
    targets.removeIf([](const Source* source) { return source->address().kind == Address::Kind::File; });
    QFormLayout* form = makeForm();
    const auto scope = std::make_shared<ScopeFields>(form, context.selected);
    const auto other = std::make_shared<SourceFields>(form, Text::tr("To"), targets, *context.source);
    const auto fields = std::make_shared<WriteFields>(form);

    const auto read = [=]() -> Result<WriteWizard::Request> {
        const Address& from = context.source->address();
        Source* target = &other->source();
        const WriteOptions options = fields->options(context.settings->get(), target->address(),
                                                     other->database(), from.displayName());
        const auto selection = scope->selection();
        if (isSameServer(from.identity(), target->address().identity()) &&
            context.database == options.database && options.prefix.from == options.prefix.to)
            return ontoThemselvesError();
        if (!selection)
            return selection.error();
        const KeyScope keys{context.database, *selection, context.paceOf(*context.source)};
        return WriteWizard::Request{target, options, [=](const WriteOptions& how) {
                                        return target->transfers().receive(
                                            context.source->transfers().offer(keys), how);
                                    }};
    };
    (new WriteWizard(context.parent, *context.settings, Text::tr("Copy Keys"),
                     Text::tr("From %1").arg(describePlace(context.source->address(), context.database)),
                     Text::tr("Copy %1"), panel(column({form, Stretch()})), read))
        ->open();
}

} // namespace keyscope::ui
