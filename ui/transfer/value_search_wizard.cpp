#include "engine/base/units.h"
#include "engine/features/inspect/inspector.h"
#include "ui/cleanup/wizard_frame.h"
#include "ui/transfer/transfer_fields.h"
#include "ui/transfer/transfer_wizards.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/text_table.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>

#include <numeric>

namespace keyscope::ui {
namespace {

/// Tab follows the order in which rows are added.
QFormLayout* startSearchForm(QWidget* text) {
    QFormLayout* form = makeForm();
    form->addRow(Text::tr("Value contains"), text);
    return form;
}

class ValueSearchWizard : public WizardFrame {
public:
    ValueSearchWizard(const TransferContext& context, FoundKeyHandlers handlers)
        : WizardFrame(context.parent, "valueSearchWizard",
                      {Text::tr("Choose"), Text::tr("Search"), Text::tr("Result")}),
          m_context(context), m_handlers(std::move(handlers)), m_scope(m_form, context.selected),
          m_page(panel(column({m_form, Stretch()}))),
          m_outcome(panel(column({m_headline, m_gaps, Grow{m_table}}))) {
        setHeading(Text::tr("Find Keys by Value"),
                   Text::tr("In %1").arg(describePlace(context.source->address(), context.database)));
        m_text->setFont(monoFont());
        m_pace = makePaceChoice("searchPace", context.paceOf(*context.source));

        m_form->addRow(Text::tr("Pace"), m_pace);
        m_form->addRow(makeParagraph(
            Text::tr("It reads each of these values, and looks into fields, members and compressed data "
                     "too. Before Redis 7.2, that counts as a use of each key for eviction."),
            "small"));
        m_page->setFocusProxy(m_text);
        setRole(m_table, "framed");
        m_table->setPlaceholder(Text::tr("No value contains that text."));
        m_outcome->setParent(this);
        m_outcome->setFocusProxy(m_table);
        m_outcome->hide();
        connect(m_table, &TextTable::rowActivated, this, [this](int index) {
            m_handlers.open(m_context.database, m_matches[static_cast<size_t>(index)].key);
        });
        showForm();
    }

private:
    enum Step { Choose, Run, Outcome };

    void showForm() {
        showStep(Choose, m_page, {Text::tr("Find"), [this] { run(); }, "primary"});
    }

    void run() {
        const auto selection = m_text->text().isEmpty()
                                   ? Error{ErrorKind::InvalidInput, Text::tr("Type the text to look for.")}
                                   : m_scope.selection();
        if (!selection)
            return showProblem(selection.error());
        const auto running = m_context.source->inspector().findByValue(
            m_context.database, *selection, m_text->bytes(), static_cast<Pace>(m_pace->currentIndex()));
        await(Run, running, true, [this](const Result<ValueSearch::Findings>& findings) {
            if (findings)
                return showOutcome(*findings);
            showForm();
            showProblem(findings.error());
        });
    }

    static QString describeGaps(const ValueSearch::Findings& findings) {
        QStringList sentences;
        if (findings.stoppedBy)
            sentences << Text::tr("Not all keys were searched. %1").arg(findings.stoppedBy->message);
        for (auto reason = findings.unsearched.begin();
             reason != findings.unsearched.end() && sentences.size() < 4; ++reason)
            sentences
                << Text::tr("%1 could not be searched through: %2").arg(formatKeys(*reason), reason.key());
        if (findings.unsearched.size() > 3)
            sentences << Text::tr("In total, %1 could not be searched.")
                             .arg(formatKeys(std::accumulate(findings.unsearched.begin(),
                                                             findings.unsearched.end(), qint64{0})));
        return sentences.join('\n');
    }

    void showOutcome(const ValueSearch::Findings& findings) {
        m_matches = findings.matches;
        std::vector<TextRow> rows;
        rows.reserve(m_matches.size());
        for (const ValueSearch::Match& match : m_matches)
            rows.push_back(
                {{abbreviate(view(match.key)), Badge::ofType(match.type), match.place, match.excerpt},
                 int(rows.size())});
        m_table->setRows(std::move(rows));
        m_table->selectRow(0);
        m_headline->setText(Text::tr("Found “%1” in %2 of %3.")
                                .arg(abbreviate(view(m_text->bytes()), 60),
                                     formatCount(std::ssize(m_matches)), formatKeys(findings.examined)));
        m_gaps->setText(describeGaps(findings));
        m_gaps->setHidden(m_gaps->text().isEmpty());
        showStep(Outcome, m_outcome,
                 m_matches.empty() ? Button()
                                   : Button{Text::tr("Clean Up These Keys…"), [this] { cleanUp(); }},
                 {Text::tr("Back"), [this] { showForm(); }}, Text::tr("Close"));
    }

    void cleanUp() {
        if (const Status writable = m_context.source->connection().guard().checkWritable(); !writable)
            return showProblem(writable.error());
        std::vector<Bytes> names;
        names.reserve(m_matches.size());
        for (const ValueSearch::Match& match : m_matches)
            names.push_back(match.key);
        Preselection keys{
            KeySelection::ofNames(names),
            Text::tr("the keys whose values contained “%1”").arg(abbreviate(view(m_text->bytes()), 60))};
        keys.keys.bulk = true;
        accept();
        m_handlers.cleanUp(m_context.database, keys);
    }

    TransferContext m_context;
    FoundKeyHandlers m_handlers;
    BytesEdit* m_text = new BytesEdit("searchedValue", Text::tr("Some text, in upper or lower case"));
    QFormLayout* m_form = startSearchForm(m_text);
    ScopeFields m_scope;
    std::vector<ValueSearch::Match> m_matches;

    QComboBox* m_pace = nullptr;
    QLabel* m_headline = makeParagraph({}, "question", "searchHeadline");
    QLabel* m_gaps = makeParagraph({}, "error", "searchGaps");
    TextTable* m_table = new TextTable("foundKeys", Text::tr("Keys that were found"),
                                       {{Text::tr("KEY"), 220, TextColumn::Look::Mono},
                                        {Text::tr("TYPE"), 88, TextColumn::Look::Tag},
                                        {Text::tr("WHERE"), 130, TextColumn::Look::Muted},
                                        {Text::tr("MATCH"), 0, TextColumn::Look::Mono}});
    QWidget* m_page;
    QWidget* m_outcome;
};

} // namespace

void openValueSearch(const TransferContext& context, const FoundKeyHandlers& handlers) {
    (new ValueSearchWizard(context, handlers))->show();
}

} // namespace keyscope::ui
