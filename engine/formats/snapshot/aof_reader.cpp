#include "engine/formats/snapshot/aof_reader.h"

namespace keyscope::snapshot {
namespace {

class CommandReader {
public:
    CommandReader(Input& input, AofVisitor& visitor) : m_input(input), m_visitor(visitor) {}

    std::optional<Stop> read() {
        quint64 start = m_input.offset();
        try {
            for (; m_input.remaining() > 0; start = m_input.offset()) {
                if (m_input.peek(1) == "#")
                    readAnnotation();
                else
                    readCommand(start);
            }
            if (m_transactionStart)
                torn();
            return std::nullopt;
        } catch (const Stop& stop) {
            if (stop.cause != Stop::Cause::Cut)
                return Stop{stop.cause, stop.reason, start};
            return Stop{stop.cause,
                        m_transactionStart ? Text::tr("the file ends in the middle of a transaction")
                                           : Text::tr("the file ends in the middle of a command"),
                        m_transactionStart.value_or(start)};
        }
    }

private:
    struct Held {
        size_t words = 0;
        quint64 offset = 0;
    };

    [[noreturn]] static void torn() { throw Stop{Stop::Cause::Cut}; }

    /// For unexpected bytes, of which `valid` could still be the start of the right ones.
    [[noreturn]] void malformed(size_t valid) {
        m_input.take(valid);
        while (m_input.remaining() > 0) {
            if (m_input.take(std::min<quint64>(m_input.remaining(), 4096)).find_first_not_of('\0') !=
                ByteView::npos)
                damaged(Text::tr("a command is malformed"));
        }
        torn();
    }

    void takeLineEnd() {
        const ByteView next = m_input.peek(2);
        if (next != "\r\n")
            malformed(next.starts_with('\r') ? 1 : 0);
        m_input.take(2);
    }

    quint64 takeNumber(char marker) {
        const ByteView line = m_input.peek(19);
        if (!line.starts_with(marker))
            malformed(0);
        size_t end = 1;
        quint64 number = 0;
        for (; end < line.size() && isDigit(line[end]); ++end)
            number = number * 10 + static_cast<quint64>(line[end] - '0');
        if (end == 1)
            malformed(1);
        m_input.take(end);
        takeLineEnd();
        m_input.require(number);
        return number;
    }

    void readAnnotation() {
        const ByteView ahead = m_input.peek(1024);
        const size_t end = ahead.find('\n');
        if (end == ByteView::npos)
            malformed(std::min(ahead.find('\0'), ahead.size()));
        const Bytes line = toBytes(m_input.take(end + 1)).trimmed();
        if (const auto seconds = line.startsWith("#TS:") ? parseInteger(view(line).substr(4)) : std::nullopt)
            m_visitor.timestamp(*seconds);
    }

    void readCommand(quint64 start) {
        const quint64 count = takeNumber('*');
        if (count == 0)
            damaged(Text::tr("a command is empty"));
        const size_t nameStart = m_text.size();
        for (quint64 i = 0; i < count; ++i) {
            m_sizes.push_back(takeNumber('$'));
            m_text += m_input.take(m_sizes.back());
            takeLineEnd();
        }
        const auto isOnly = [&](const char* name) {
            return count == 1 && qstrnicmp(m_text.data() + nameStart, qsizetype(m_sizes.back()), name) == 0;
        };
        if (isOnly("multi") || isOnly("exec")) {
            m_transactionStart =
                isOnly("multi") ? m_transactionStart.value_or(start) : std::optional<quint64>();
            m_text.resize(nameStart);
            m_sizes.pop_back();
        } else {
            m_held.push_back({count, start});
        }
        if (!m_transactionStart)
            deliver();
    }

    void deliver() {
        const char* text = m_text.data();
        auto size = m_sizes.begin();
        for (const Held& command : m_held) {
            m_words.clear();
            for (; m_words.size() < command.words; text += *size++)
                m_words.emplace_back(text, *size);
            m_visitor.command(m_words, command.offset);
        }
        m_text.clear();
        m_sizes.clear();
        m_held.clear();
    }

    Input& m_input;
    AofVisitor& m_visitor;
    std::optional<quint64> m_transactionStart;
    // The commands that wait for delivery: their words end to end, and how to cut them.
    std::string m_text;
    std::vector<size_t> m_sizes;
    std::vector<Held> m_held;
    std::vector<ByteView> m_words;
};

} // namespace

std::optional<Stop> readCommands(Input& input, AofVisitor& visitor) {
    return CommandReader(input, visitor).read();
}

} // namespace keyscope::snapshot
