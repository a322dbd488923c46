#include "ui/server/newer_pages.h"

#include "engine/base/units.h"
#include "engine/client/admin/reports.h"
#include "engine/features/console/command_line.h"

namespace keyscope::ui {
namespace {

TextColumn lastColumn() {
    return {DetailPage::tr("NODE"), 150, TextColumn::Look::Muted};
}

/// "4K" and the like, as INFO keysizes writes powers of two.
qint64 bucketStart(const QString& label) {
    const qsizetype unit = label.isEmpty() ? -1 : QString("KMGTP").indexOf(label.back());
    return unit < 0 ? label.toLongLong()
                    : std::min<qint64>(label.chopped(1).toLongLong(), 512) << 10 * (unit + 1);
}

class KeySizesPage : public DetailPage {
public:
    KeySizesPage()
        : DetailPage("keySizes", tr("Key sizes"),
                     {{tr("DB"), 56, TextColumn::Look::Muted},
                      {tr("TYPE"), 120},
                      {tr("LENGTH"), 0},
                      {tr("KEYS"), 130, TextColumn::Look::Number},
                      {tr("SHARE"), 220, TextColumn::Look::Share},
                      lastColumn()}) {
        setSummary(tr(
            "Counted by the server with no scan. It leaves out streams, arrays, vector sets and modules."));
    }

    Pipeline questions() const override { return {Command("INFO", "keysizes")}; }

    void showAnswers(const NodeAnswers& answers) override {
        std::vector<TextRow> rows;
        for (const auto& [node, replies] : usable(answers, tr("The server has no keys."))) {
            for (const NamedValue& line : readInfoLines(replies->front().bytes))
                addRows(rows, escapeBytes(view(line.name)).split('_'), escapeBytes(view(line.value)), node);
        }
        qint64 total = 0;
        for (const TextRow& row : rows)
            total += qint64(row.cells[3].value);
        for (TextRow& row : rows)
            row.cells[4] = TextCell::ofShare(qint64(row.cells[3].value), total);
        table().setRows(std::move(rows));
    }

private:
    /// For a line such as "db0_distrib_hashes_items:2=1,4=10".
    static void addRows(std::vector<TextRow>& rows, const QStringList& name, const QString& buckets,
                        const QString& node) {
        if (name.size() != 4 || name[1] != "distrib")
            return;
        for (const QString& bucket : buckets.split(',')) {
            const qint64 least =
                std::clamp<qint64>(bucketStart(bucket.section('=', 0, 0)), 0, qint64{1} << 60);
            const QString most =
                formatAmount(std::max(least, 2 * least - 1), name[3] == "sizes" ? Noun::Byte : Noun::Element);
            rows.push_back({{name[0].mid(2),
                             name[2],
                             least < 2 ? most : tr("%1 to %2").arg(formatCount(least), most),
                             TextCell::ofCount(bucket.section('=', 1).toUInt()),
                             {},
                             node}});
        }
    }
};

class LargeCommandsPage : public DetailPage {
public:
    LargeCommandsPage()
        : DetailPage("commandLog", tr("Large requests and replies"),
                     {{tr("TIME"), 172, TextColumn::Look::Muted},
                      {tr("KIND"), 90},
                      {tr("SIZE"), 100, TextColumn::Look::Number},
                      {tr("COMMAND"), 0, TextColumn::Look::Mono},
                      {tr("CLIENT"), 190, TextColumn::Look::Muted},
                      lastColumn()}) {
        setSummary(tr("From COMMANDLOG"));
    }

    Pipeline questions() const override {
        return {Command("COMMANDLOG", "GET", ServerAdmin::slowLogEntries, "large-request"),
                Command("COMMANDLOG", "GET", ServerAdmin::slowLogEntries, "large-reply")};
    }

    void showAnswers(const NodeAnswers& answers) override {
        std::vector<TextRow> rows;
        for (const auto& [node, replies] : usable(answers, tr("No request or reply has been large."))) {
            for (size_t log = 0; log < replies->size(); ++log) {
                // The entries are those of a slow log, with bytes in place of microseconds.
                for (const SlowCommand& command : readSlowLog(node, (*replies)[log]))
                    rows.push_back(
                        {{TextCell(formatMoment(command.unixSeconds * 1000), double(command.unixSeconds)),
                          log == 0 ? tr("request") : tr("reply"), TextCell::ofSize(command.duration.count()),
                          withoutSecrets(command.text()), escapeBytes(view(command.client)), node}});
            }
        }
        std::ranges::stable_sort(rows, std::greater(), [](const TextRow& row) { return row.cells[0].value; });
        table().setRows(std::move(rows));
    }
};

class SlotsPage : public DetailPage {
public:
    SlotsPage()
        : DetailPage("slotStats", tr("Slots"),
                     {{tr("SLOT"), 0, TextColumn::Look::Mono},
                      {tr("KEYS"), 130, TextColumn::Look::Number},
                      {tr("SHARE OF ALL KEYS"), 220, TextColumn::Look::Share},
                      lastColumn()}) {
        setSummary(tr("The fullest slots of each node"));
    }

    static Command fullest(int slotCount) {
        return Command("CLUSTER", "SLOT-STATS", "ORDERBY", "key-count", "LIMIT", slotCount);
    }
    Pipeline questions() const override { return {fullest(50)}; }

    void showSample(std::span<const NodeSample> nodes) override {
        m_keys = 0;
        for (const DatabaseStats& database : databasesOf(nodes))
            m_keys += database.keys;
    }

    void showAnswers(const NodeAnswers& answers) override {
        std::vector<TextRow> rows;
        for (const auto& [node, replies] : usable(answers, tr("The cluster has no keys."))) {
            for (const Reply& slot : replies->front().items) {
                if (const qint64 keys = slot.at(1).field("key-count").integer; keys > 0)
                    rows.push_back({{QString::number(slot.at(0).integer), TextCell::ofCount(keys),
                                     TextCell::ofShare(keys, std::max(keys, m_keys)), node}});
            }
        }
        std::ranges::stable_sort(rows, std::greater(), [](const TextRow& row) { return row.cells[1].value; });
        table().setRows(std::move(rows));
    }

private:
    qint64 m_keys = 0;
};

template <typename Page>
DetailPage* makeOptionalPage() {
    return new Page;
}

} // namespace

std::vector<OptionalPage> optionalPages() {
    return {{"keySizesPage", DetailPage::tr("Key Sizes"), Command("INFO", "keysizes"),
             makeOptionalPage<KeySizesPage>},
            {"commandLogPage", DetailPage::tr("Large Commands"), Command("COMMANDLOG", "LEN", "large-reply"),
             makeOptionalPage<LargeCommandsPage>},
            {"slotStatsPage", DetailPage::tr("Slots"), SlotsPage::fullest(1), makeOptionalPage<SlotsPage>}};
}

} // namespace keyscope::ui
