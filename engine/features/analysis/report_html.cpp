#include "engine/base/units.h"
#include "engine/features/analysis/reports.h"
#include "engine/features/analysis/treemap.h"

namespace keyscope {
namespace {

constexpr const char* pageStyle = R"(
:root{color-scheme:light dark;--text:#1b2029;--muted:#5c6675;--line:#e3e6eb;--page:#fff;--card:#f8f9fb;--critical:#c92a35;
--warning:#9a6200;--advice:#2563d9;--string:#17804d;--hash:#6e48cf;--list:#9a6200;--set:#0b7a88;--zset:#b0378f;--stream:#2563d9}
@media(prefers-color-scheme:dark){:root{--text:#e3e6ec;--muted:#9ba4b3;--line:#2b303a;--page:#1a1d23;--card:#20242b;
--critical:#ff7b81;--warning:#e6b055;--advice:#6ea5ff;--string:#56c993;--hash:#b39bfa;--list:#e6b055;--set:#54c4d3;--zset:#ee8fd3;--stream:#6ea5ff}}
body{font:14px/1.5 Inter,system-ui,sans-serif;color:var(--text);background:var(--page);max-width:960px;margin:32px auto;padding:0 16px}
h1{font-size:22px;margin:0}h2{font-size:16px;margin:32px 0 8px}p{margin:4px 0;color:var(--muted);overflow-wrap:anywhere}
.finding{background:var(--card);border-left:3px solid;border-radius:6px;padding:8px 16px;margin:8px 0}
table{width:100%;border-collapse:collapse}th{color:var(--muted);font-size:12px;text-align:left}
th,td{padding:4px 8px;border-bottom:1px solid var(--line)}td:first-child{font-family:Hack,ui-monospace,monospace;overflow-wrap:anywhere}
.n{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}
.map{position:relative;aspect-ratio:2;font-size:12px}
.map div{position:absolute;box-sizing:border-box;overflow:hidden;text-overflow:ellipsis;white-space:pre;line-height:20px;border:1px solid var(--page)}
.map div:not(:empty){padding:0 6px}
)";

QString tag(const char* name, const QString& text, const QString& attributes = {}) {
    return QString("<%1%2>%3</%1>").arg(name, attributes, text.toHtmlEscaped());
}

QString treemapHtml(const Analysis& analysis) {
    const QRectF whole(0, 0, 960, 480);
    QString html = "<div class=\"map\">";
    for (const Tile& tile : layOutTreemap(analysis, 0, whole)) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(tile.row)];
        const QString label = abbreviate(view(analysis.patternOf(tile.row)), 80) +
                              (tile.isFrame || tile.area.height() < 42 ? " · " : "\n") +
                              formatSize(row.total.bytes);
        const QString style = QString("left:%1%;top:%2%;width:%3%;height:%4%;background:color-mix(in "
                                      "srgb,var(--%5,gray) %6%,var(--page))")
                                  .arg(100 * tile.area.left() / whole.width(), 0, 'f', 2)
                                  .arg(100 * tile.area.top() / whole.height(), 0, 'f', 2)
                                  .arg(100 * tile.area.width() / whole.width(), 0, 'f', 2)
                                  .arg(100 * tile.area.height() / whole.height(), 0, 'f', 2)
                                  .arg(tile.isFrame ? "muted" : keyTypeName(row.type))
                                  .arg(tile.isFrame ? 12 : 28);
        html += tag("div", tile.area.width() >= 60 && tile.area.height() >= 20 ? label : QString(),
                    QString(R"( title="%1" style="%2")").arg(label.toHtmlEscaped(), style));
    }
    return html + "</div>\n";
}

QString tableHtml(const ReportTable& table) {
    const auto rowHtml = [&table](const char* cell, const QStringList& texts) {
        QString html = "<tr>";
        for (qsizetype column = 0; column < texts.size(); ++column)
            html += tag(cell, texts[column], column >= table.firstNumber ? " class=\"n\"" : "");
        return html + "</tr>\n";
    };
    QString html = tag("h2", table.title) + "<table>" + rowHtml("th", table.headings);
    for (const QStringList& row : table.rows)
        html += rowHtml("td", row);
    return html + "</table>\n";
}

} // namespace

Bytes analysisToHtml(const AnalysisReport& report) {
    const Analysis& analysis = *report.analysis;
    const QString title =
        Text::tr("%1 in %2").arg(formatSize(analysis.total.bytes), formatKeys(analysis.total.keys));
    QString html =
        R"(<!DOCTYPE html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">)"
        R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">)" +
        tag("title", Text::tr("Keyscope: %1").arg(title)) + "<style>" + pageStyle +
        "</style></head><body>\n" + tag("h1", title);
    QStringList sentences{
        Text::tr("%1, database %2").arg(analysis.source, QString::number(analysis.database)) +
            (analysis.selection.isEmpty() ? "" : ", " + analysis.selection),
        analysis.describeMethod()};
    if (report.growth)
        sentences << report.growth->summary;
    for (const QString& sentence : sentences + analysis.notes)
        html += tag("p", sentence);

    html +=
        tag("h2", Text::tr("Findings")) + (report.findings.empty() ? tag("p", Text::tr("None.")) : QString());
    for (const Finding& finding : report.findings)
        html += QString(R"html(<div class="finding" style="border-color:var(--%1)">)html")
                    .arg(severityName(finding.severity)) +
                tag("b", finding.title) + tag("p", finding.evidence) + "</div>\n";
    if (analysis.total.keys > 0)
        html += tag("h2", Text::tr("Memory by prefix")) + treemapHtml(analysis);
    for (const ReportTable& table : reportTables(report, 50))
        html += tableHtml(table);
    return (html + "</body></html>\n").toUtf8();
}

} // namespace keyscope
