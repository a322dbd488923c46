#include "engine/formats/text/encodings.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include <qt_windows.h>

namespace keyscope {
namespace {

struct CodePage {
    const char* name;
    UINT number;
};

constexpr auto codePages = std::to_array<CodePage>(
    {{"GB18030", 54936},     {"GBK", 936},           {"GB2312", 936},        {"Big5", 950},
     {"Shift_JIS", 932},     {"EUC-JP", 20932},      {"EUC-KR", 949},        {"KOI8-R", 20866},
     {"KOI8-U", 21866},      {"IBM437", 437},        {"IBM850", 850},        {"IBM866", 866},
     {"macintosh", 10000},   {"windows-874", 874},   {"windows-1250", 1250}, {"windows-1251", 1251},
     {"windows-1252", 1252}, {"windows-1253", 1253}, {"windows-1254", 1254}, {"windows-1255", 1255},
     {"windows-1256", 1256}, {"windows-1257", 1257}, {"windows-1258", 1258}, {"ISO-8859-2", 28592},
     {"ISO-8859-5", 28595},  {"ISO-8859-7", 28597},  {"ISO-8859-9", 28599},  {"ISO-8859-15", 28605}});

constexpr int longestCharacter = 4;

using State = QStringConverter::State;

// A state holds the number of its code page in state_data[0], and in state_data[1] the start of a character
// that the last piece ended in.
QChar* fromCodePage(QChar* out, QByteArrayView piece, State* state) {
    QByteArray bytes(reinterpret_cast<const char*>(&state->state_data[1]), state->remainingChars);
    bytes += piece;
    const auto convert = [&](qsizetype size, DWORD flags) {
        return MultiByteToWideChar(state->state_data[0], flags, bytes.constData(), int(size),
                                   reinterpret_cast<wchar_t*>(out), int(size));
    };
    const qsizetype mostHeld = piece.isEmpty() ? 0 : std::min<qsizetype>(longestCharacter - 1, bytes.size());
    for (qsizetype held = 0; held <= mostHeld; ++held) {
        const qsizetype size = bytes.size() - held;
        if (const int written = convert(size, MB_ERR_INVALID_CHARS); written > 0 || size == 0) {
            std::memcpy(&state->state_data[1], bytes.constData() + size, held);
            state->remainingChars = held;
            return out + written;
        }
    }
    ++state->invalidChars;
    state->remainingChars = 0;
    return out + convert(bytes.size(), 0);
}

// What the code page lacks becomes a question mark or a similar letter, which only the way back shows.
char* toCodePage(char* out, QStringView text, State* state) {
    const int written =
        WideCharToMultiByte(state->state_data[0], 0, reinterpret_cast<const wchar_t*>(text.utf16()),
                            int(text.size()), out, int(text.size()) * longestCharacter, nullptr, nullptr);
    QString back(written, Qt::Uninitialized);
    back.truncate(MultiByteToWideChar(state->state_data[0], 0, out, written,
                                      reinterpret_cast<wchar_t*>(back.data()), written));
    state->invalidChars += back == text ? 0 : 1;
    return out + written;
}

template <typename Converter>
class ByCodePage : public Converter {
public:
    /// Not valid if this Windows has no such code page. It also goes by a name such as cp1252.
    static Converter named(const QString& encoding) {
        const auto plain = [](QString name) { return name.remove(QRegularExpression("[-_ ]")).toLower(); };
        const auto found = std::ranges::find_if(codePages, [&](const CodePage& page) {
            return plain(encoding) == plain(page.name) || plain(encoding) == QString("cp%1").arg(page.number);
        });
        if (found == codePages.end() || !IsValidCodePage(found->number))
            return {};
        return ByCodePage(found - codePages.begin());
    }

private:
    using Interface = Converter::Interface;

    explicit ByCodePage(size_t index) : Converter(&interfaces()[index]) {
        this->state.state_data[0] = codePages[index].number;
    }

    static const std::vector<Interface>& interfaces() {
        static const std::vector<Interface> all = [] {
            std::vector<Interface> made;
            made.reserve(std::size(codePages));
            for (const CodePage& page : codePages)
                made.push_back({page.name, fromCodePage,
                                [](qsizetype size) { return size + longestCharacter; }, toCodePage,
                                [](qsizetype size) { return size * longestCharacter; }});
            return made;
        }();
        return all;
    }
};

} // namespace

QStringDecoder decoderFor(const QString& encoding, QStringConverter::Flags flags) {
    QStringDecoder own(encoding.toLatin1().constData(), flags);
    return own.isValid() ? std::move(own) : ByCodePage<QStringDecoder>::named(encoding);
}

QStringEncoder encoderFor(const QString& encoding) {
    QStringEncoder own(encoding.toLatin1().constData());
    return own.isValid() ? std::move(own) : ByCodePage<QStringEncoder>::named(encoding);
}

} // namespace keyscope
