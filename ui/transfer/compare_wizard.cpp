#include "engine/base/units.h"
#include "ui/cleanup/wizard_frame.h"
#include "ui/transfer/transfer_fields.h"
#include "ui/transfer/transfer_wizards.h"
#include "ui/widgets/figure_cards.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {
namespace {

class CompareWizard : public WizardFrame {
public:
    CompareWizard(const TransferContext& context, const std::function<void(const Bytes&)>& showKey)
        : WizardFrame(context.parent, "compareWizard",
                      {Text::tr("Choose"), Text::tr("Run"), Text::tr("Result")}),
          m_context(context), m_scope(m_form, context.selected),
          m_other(m_form, Text::tr("With"), context.sources, *context.source),
          m_page(panel(column({m_form, Stretch()}))),
          m_outcome(panel(column({m_headline, m_figures, Grow{m_table}}))) {
        setHeading(Text::tr("Compare Keys"),
                   Text::tr("Of %1").arg(describePlace(context.source->address(), context.database)));
        setRole(m_table, "framed");
        m_table->setPlaceholder(Text::tr("Names, values and expiries are the same."));
        m_outcome->setParent(this);
        m_outcome->hide();
        connect(m_table, &TextTable::rowActivated, this, [this, showKey](int index) {
            const Difference difference = m_differences[static_cast<size_t>(index)];
            if (difference.kind == Difference::Kind::Extra)
                return;
            accept();
            showKey(difference.key);
        });
        showForm();
    }

private:
    enum Step { Choose, Run, Outcome };

    void showForm() {
        showStep(Choose, m_page, {Text::tr("Compare"), [this] { run(); }, "primary"});
    }

    void run() {
        const auto selection = m_scope.selection();
        if (!selection)
            return showProblem(selection.error());
        const PipePtr pipe = m_context.source->transfers().offer(
            {m_context.database, *selection, m_context.paceOf(*m_context.source)});
        await(Run,
              m_other.source().transfers().compare(
                  pipe, {m_other.database(), *selection, m_context.paceOf(m_other.source())}),
              true, [this](const Result<Comparison>& comparison) {
                  if (comparison)
                      return showOutcome(*comparison);
                  showForm();
                  showProblem(comparison.error());
              });
    }

    void showOutcome(const Comparison& comparison) {
        const std::array<Badge, 6> badges{{{Text::tr("MISSING"), &Colors::danger},
                                           {Text::tr("EXTRA"), &Colors::success},
                                           {Text::tr("TYPE"), &Colors::warning},
                                           {Text::tr("VALUE"), &Colors::warning},
                                           {Text::tr("EXPIRY"), &Colors::accent},
                                           {Text::tr("UNREADABLE"), &Colors::muted}}};
        m_differences = comparison.differences;
        std::ranges::sort(m_differences, {}, &Difference::key);
        std::vector<TextRow> rows;
        rows.reserve(m_differences.size());
        for (const Difference& difference : m_differences)
            rows.push_back({{abbreviate(view(difference.key)), badges[static_cast<size_t>(difference.kind)],
                             difference.detail},
                            int(rows.size())});
        m_table->setRows(std::move(rows));
        m_headline->setText(
            describeComparison(comparison, m_context.source->address().displayName(),
                               m_other.source().address().displayName()) +
            (m_differences.size() < Comparison::mostListed
                 ? QString()
                 : ' ' + Text::tr("The first %1 are listed.").arg(formatCount(Comparison::mostListed))));
        m_figures->set(0, formatCount(comparison.missing), Text::tr("missing in target"));
        m_figures->set(1, formatCount(comparison.extra), Text::tr("extra in target"));
        m_figures->set(2, formatCount(comparison.different), Text::tr("different"));
        m_figures->set(3, formatCount(comparison.same), Text::tr("the same"));
        showStep(Outcome, m_outcome, {Text::tr("Done"), [this] { accept(); }, "primary"},
                 {Text::tr("Back"), [this] { showForm(); }}, {});
    }

    TransferContext m_context;
    QFormLayout* m_form = makeForm();
    ScopeFields m_scope;
    SourceFields m_other;
    std::vector<Difference> m_differences;
    QLabel* m_headline = makeParagraph({}, "question", "compareHeadline");
    FigureCards* m_figures = new FigureCards("compareFigure", 4);
    TextTable* m_table = new TextTable("differenceTable", Text::tr("Differences"),
                                       {{Text::tr("KEY"), 280, TextColumn::Look::Mono},
                                        {Text::tr("DIFFERENCE"), 120, TextColumn::Look::Tag},
                                        {Text::tr("SOURCE VS TARGET"), 0, TextColumn::Look::Muted}});
    QWidget* m_page;
    QWidget* m_outcome;
};

} // namespace

void openComparison(const TransferContext& context, const std::function<void(const Bytes&)>& showKey) {
    (new CompareWizard(context, showKey))->open();
}

} // namespace keyscope::ui
