#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/inspect/inspector.h"
#include "engine/features/inspect/key_text.h"
#include "ui/cleanup/wizard_frame.h"
#include "ui/transfer/diff_view.h"
#include "ui/transfer/transfer_wizards.h"
#include "ui/widgets/layout.h"

#include <QComboBox>
#include <QDateTime>
#include <QSpinBox>

#include <algorithm>
#include <array>

namespace keyscope::ui {
namespace {

/// The fields that name one of the two keys.
class KeyFields {
public:
    KeyFields(const Bytes& name, const QString& label, const QList<Source*>& sources)
        : m_sources(sources), m_source(makeComboBox(Bytes(name + "Source").constData())),
          m_name(new BytesEdit(Bytes(name + "Key").constData(), Text::tr("Name of the key"))) {
        for (const Source* source : sources)
            m_source->addItem(source->address().displayName());
        m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_source->setAccessibleName(Text::tr("%1: connection").arg(label));
        m_database->setObjectName(name + "Database");
        m_database->setAccessibleName(Text::tr("%1: database").arg(label));
        m_database->setRange(0, std::numeric_limits<int>::max());
        m_database->setPrefix(Text::tr("db "));
        m_database->setFixedWidth(80);
        m_name->setAccessibleName(label);
        m_name->setFont(monoFont());
    }

    QWidget* makePanel() const { return panel(column({row({Grow{m_source}, m_database}), m_name})); }

    void fill(Source* source, const KeyRef& key) const {
        m_source->setCurrentIndex(static_cast<int>(m_sources.indexOf(source)));
        m_database->setValue(key.database);
        m_name->setBytes(key.name);
    }

    Source& source() const { return *m_sources[m_source->currentIndex()]; }
    KeyRef key() const { return {m_database->value(), m_name->bytes()}; }
    QWidget* nameField() const { return m_name; }

private:
    QList<Source*> m_sources;
    QComboBox* m_source;
    QSpinBox* m_database = new QSpinBox;
    BytesEdit* m_name;
};

struct KeyComparison {
    std::shared_ptr<TextDiff> diff = std::make_shared<TextDiff>();
    QStringList headings;
    QString verdict;
    bool hasMarks = false;
};

QString describeRecord(const KeyRecord& record, const KeyText& text) {
    const qint64 left = record.expiresAt - QDateTime::currentMSecsSinceEpoch();
    QStringList parts{record.type == KeyType::Module ? "JSON" : QString(keyTypeName(record.type)).toUpper()};
    parts << (record.expiresAt == 0 ? Text::tr("no expiry")
                                    : Text::tr("expires in %1").arg(formatDuration(Millis(left))));
    if (!text.layers.isEmpty() || (text.format != formatId(Format::Text) && text.format != "mixed"))
        parts << (text.layers + QStringList(text.format)).join(" › ");
    return parts.join(" · ");
}

Result<KeyComparison> compareRecords(const std::array<KeyRecord, 2>& records,
                                     const QList<DecoderRule>& rules) {
    KeyComparison comparison;
    QStringList problems;
    for (size_t side = 0; side < records.size(); ++side) {
        const auto text = describeKey(records[side], {.rule = ruleFor(rules, view(records[side].name))});
        if (!text)
            return text.error();
        const bool isStructured = text->format != formatId(Format::Text) || isCollection(records[side].type);
        for (QString& line : comparison.diff->lines[side] = text->text.split('\n')) {
            if (isStructured && line.endsWith(',')) // or a new last member would mark the one before it too
                line.chop(1);
            line.replace('\r', u'↵').replace('\t', u'→');
        }
        comparison.headings << describeRecord(records[side], *text);
        problems << text->problems;
    }
    comparison.diff->rows = diffLines(comparison.diff->lines[0], comparison.diff->lines[1]);
    const qint64 differing = std::ranges::count(comparison.diff->rows, true, &DiffRow::differs);
    comparison.hasMarks = differing > 0;
    if (haveSameValue(records[0], records[1]))
        comparison.verdict = Text::tr("The values are the same.");
    else if (differing == 0)
        comparison.verdict = Text::tr("They read the same, but their types or stored bytes differ.");
    else
        comparison.verdict = Text::tr("Lines that differ: %1 of %2.")
                                 .arg(formatCount(differing), formatCount(std::ssize(comparison.diff->rows)));
    if (!problems.isEmpty())
        comparison.verdict = joinSentences({comparison.verdict, problems.front()});
    return comparison;
}

class KeyComparisonDialog : public WizardFrame {
public:
    explicit KeyComparisonDialog(const TransferContext& context)
        : WizardFrame(context.parent, "keyComparison", {}), m_rules(context.settings->get().decoders),
          m_sides{KeyFields("first", Text::tr("First key"), context.sources),
                  KeyFields("second", Text::tr("Second key"), context.sources)},
          m_page(
              panel(column({row({Grow{m_sides[0].makePanel()}, Grow{m_sides[1].makePanel()}}, space::medium),
                            Grow{m_view}},
                           12))) {
        resizeWithinScreen(this, {920, 620});
        m_page->setFocusProxy(m_sides[1].nameField());
        showVerdict(Text::tr("Name two keys, of one connection or of two."), false);
        if (propose(context))
            compare();
    }

    ~KeyComparisonDialog() override { stopReading(); }

private:
    /// Two selected keys, or else the selected one and its namesake on another connection. True for the
    /// first.
    bool propose(const TransferContext& context) {
        const KeyList* names =
            context.selected && !context.selected->keys.bulk ? context.selected->keys.names.get() : nullptr;
        const auto nameAt = [names](size_t index) {
            return names && index < names->size() ? toBytes((*names)[index].name) : Bytes();
        };
        const bool hasBoth = names && names->size() > 1;
        Source* other = context.source;
        for (Source* source : context.sources) {
            if (!hasBoth && source != context.source && !source->sampleData())
                other = source;
        }
        m_sides[0].fill(context.source, {context.database, nameAt(0)});
        m_sides[1].fill(other, {other == context.source ? context.database : other->address().database,
                                nameAt(hasBoth ? 1 : 0)});
        return hasBoth;
    }

    void showVerdict(const QString& verdict, bool hasMarks) {
        setHeading(Text::tr("Compare Two Keys"), verdict);
        showStep(0, m_page, {Text::tr("Compare"), [this] { compare(); }, "primary"},
                 hasMarks ? Button{Text::tr("Next Difference"), [this] { m_view->goToNextDifference(); }}
                          : Button(),
                 Text::tr("Close"));
    }

    void stopReading() {
        for (const JobPtr& job : std::exchange(m_reading, {}))
            job->cancel();
    }

    void fail(const Error& error) {
        stopReading();
        showVerdict(Text::tr("They could not be compared."), false);
        showProblem(error);
    }

    void compare() {
        m_view->setDiff(std::make_shared<TextDiff>(), {});
        showVerdict(Text::tr("Reading both keys…"), false);
        forwardButton()->setEnabled(false);
        const auto first = m_sides[0].source().inspector().readKey(m_sides[0].key());
        const auto second = m_sides[1].source().inspector().readKey(m_sides[1].key());
        m_reading = {first.job, second.job};
        whenDone(first.result, this, [this, second](const Result<KeyRecord>& left) {
            if (!left)
                return fail({left.error().kind, Text::tr("On the left: %1").arg(left.error().message)});
            whenDone(second.result, this, [this, left](const Result<KeyRecord>& right) {
                if (!right)
                    return fail(
                        {right.error().kind, Text::tr("On the right: %1").arg(right.error().message)});
                showRecords({*left, *right});
            });
        });
    }

    void showRecords(const std::array<KeyRecord, 2>& records) {
        whenDone(inBackground([records, rules = m_rules] { return compareRecords(records, rules); }), this,
                 [this](const Result<KeyComparison>& comparison) {
                     if (!comparison)
                         return fail(comparison.error());
                     showVerdict(comparison->verdict, comparison->hasMarks);
                     m_view->setDiff(comparison->diff, comparison->headings);
                 });
    }

    QList<DecoderRule> m_rules;
    std::array<KeyFields, 2> m_sides;
    std::vector<JobPtr> m_reading;
    DiffView* m_view = new DiffView;
    QWidget* m_page;
};

} // namespace

void openKeyComparison(const TransferContext& context) {
    (new KeyComparisonDialog(context))->open();
}

} // namespace keyscope::ui
