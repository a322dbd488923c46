#include "engine/features/console/reply_layout.h"

#include "engine/base/units.h"
#include "engine/features/console/command_line.h"

#include <QSet>

namespace keyscope {
namespace {

/// Those whose reply is a report for people, which redis-cli prints as it is.
bool answersInProse(const Command& command) {
    static const QSet<Bytes> reports{
        "info",          "lolwut",         "client list",   "client info",   "cluster info",
        "cluster nodes", "latency doctor", "latency graph", "memory doctor", "memory malloc-stats"};
    const auto& words = command.words();
    const Bytes name = words.front().toLower();
    return reports.contains(name) || (words.size() > 1 && reports.contains(name + ' ' + words[1].toLower()));
}

class ReplyPrinter {
public:
    ReplyPrinter(LayoutLimits limits, ReplyStyle style) : m_limits(limits), m_style(style) {}

    void print(const Reply& reply, const QString& lead, const QString& indent) {
        if (!reply.isArray() || reply.items.empty())
            return addLine([&] { return lead + scalar(reply); });
        const qsizetype width = QString::number(reply.items.size()).size();
        const QString deeper = indent + QString(width + 2, ' ');
        for (size_t i = 0; i < reply.items.size(); ++i) {
            const QString number =
                isFull() ? QString()
                         : (i == 0 ? lead : indent) + QString::number(i + 1).rightJustified(width) + ") ";
            print(reply.items[i], number, deeper);
        }
    }

    void printProse(const Bytes& text) {
        for (const Bytes& line : text.trimmed().split('\n'))
            addLine([&] { return shown(line.endsWith('\r') ? line.chopped(1) : line, false); });
    }

    LaidOutReply finish() {
        if (m_linesLeftOut > 0)
            m_lines << Text::tr("… lines not shown: %1").arg(formatCount(m_linesLeftOut));
        return {m_lines.join('\n'), m_linesLeftOut > 0 || m_cutString};
    }

private:
    bool isFull() const { return m_lines.size() >= m_limits.lines || m_characters >= m_limits.characters; }

    template <typename Make>
    void addLine(Make make) {
        if (isFull()) {
            ++m_linesLeftOut;
            return;
        }
        m_lines << make();
        m_characters += m_lines.back().size();
    }

    QString shown(const Bytes& bytes, bool quoted) {
        const ByteView part =
            view(bytes).substr(0, characterBoundary(view(bytes), static_cast<size_t>(m_limits.stringBytes)));
        QString text = showBytes(part, Whitespace::KeepLayout);
        if (quoted)
            text = m_style == ReplyStyle::Text ? quoteText(part) : quoteWord(part);
        if (bytes.size() <= m_limits.stringBytes)
            return text;
        m_cutString = true;
        return Text::tr("%1… (%2 in all)").arg(text, formatSize(bytes.size()));
    }

    QString scalar(const Reply& reply) {
        switch (reply.type) {
        case Reply::Type::Nil:
            return "(nil)";
        case Reply::Type::Status:
            return shown(reply.bytes, false);
        case Reply::Type::Error:
            return "(error) " + shown(reply.bytes, false);
        case Reply::Type::Integer:
            return "(integer) " + QString::number(reply.integer);
        case Reply::Type::Bulk:
            return shown(reply.bytes, true);
        default:
            return "(empty array)";
        }
    }

    LayoutLimits m_limits;
    ReplyStyle m_style;
    QStringList m_lines;
    qint64 m_characters = 0;
    qint64 m_linesLeftOut = 0;
    bool m_cutString = false;
};

} // namespace

LaidOutReply layOutReply(const Command& command, const Reply& reply, LayoutLimits limits, ReplyStyle style) {
    ReplyPrinter printer(limits, style);
    if (reply.type == Reply::Type::Bulk && answersInProse(command))
        printer.printProse(reply.bytes);
    else
        printer.print(reply, {}, {});
    return printer.finish();
}

QString summariseReply(const Reply& reply) {
    ReplyPrinter printer({.lines = 8, .stringBytes = 200, .characters = 200}, ReplyStyle::Text);
    printer.print(reply, {}, {});
    return printer.finish().text.replace('\n', ' ');
}

} // namespace keyscope
