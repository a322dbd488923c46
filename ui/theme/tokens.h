#pragma once

#include <QColor>

namespace keyscope::ui {

/// Every colour of the window. The style sheet names them as @surface, @text and so on.
struct Colors {
    QColor sidebar, surface, raised, hover, border, control;
    QColor text, muted, faint;
    QColor accent, accentFill, selection;
    QColor danger, dangerFill, warning, success;
    QColor string, hash, list, set, sortedSet, stream, expiry;
    /// Behind what a search has found.
    QColor match;
    QColor syntaxKeyword, syntaxString, syntaxNumber, syntaxComment, syntaxName;
};

inline const Colors lightColors{
    .sidebar = 0xF3F4F7,
    .surface = 0xFFFFFF,
    .raised = 0xF8F9FB,
    .hover = 0xECEEF2,
    .border = 0xE3E6EB,
    .control = 0xCFD4DC,
    .text = 0x1B2029,
    .muted = 0x5C6675,
    .faint = 0x8A93A1,
    .accent = 0x2563D9,
    .accentFill = 0x2F6FED,
    .selection = 0xE0EAFD,
    .danger = 0xC92A35,
    .dangerFill = 0xD6333E,
    .warning = 0x9A6200,
    .success = 0x17804D,
    .string = 0x17804D,
    .hash = 0x6E48CF,
    .list = 0x9A6200,
    .set = 0x0B7A88,
    .sortedSet = 0xB0378F,
    .stream = 0x2563D9,
    .expiry = 0xDD6B1F,
    .match = 0xFFC400,
    .syntaxKeyword = 0x6E48CF,
    .syntaxString = 0x17804D,
    .syntaxNumber = 0x9A6200,
    .syntaxComment = 0x737D8C,
    .syntaxName = 0x2159BF,
};

inline const Colors darkColors{
    .sidebar = 0x14161B,
    .surface = 0x1A1D23,
    .raised = 0x20242B,
    .hover = 0x282D36,
    .border = 0x2B303A,
    .control = 0x3B424F,
    .text = 0xE3E6EC,
    .muted = 0x9BA4B3,
    .faint = 0x707989,
    .accent = 0x6EA5FF,
    .accentFill = 0x3470E4,
    .selection = 0x23344F,
    .danger = 0xFF7B81,
    .dangerFill = 0xD03A44,
    .warning = 0xE6B055,
    .success = 0x56C993,
    .string = 0x56C993,
    .hash = 0xB39BFA,
    .list = 0xE6B055,
    .set = 0x54C4D3,
    .sortedSet = 0xEE8FD3,
    .stream = 0x6EA5FF,
    .expiry = 0xF58F55,
    .match = 0xC99700,
    .syntaxKeyword = 0xB39BFA,
    .syntaxString = 0x74CFA2,
    .syntaxNumber = 0xE6B055,
    .syntaxComment = 0x808999,
    .syntaxName = 0x8DB8FF,
};

/// Sizes in pixels, on an 8 px grid.
namespace space {
constexpr int tiny = 4;
constexpr int small = 8;
constexpr int medium = 16;
constexpr int large = 24;
constexpr int row = 28;
constexpr int icon = 16;
constexpr int bar = 48;
constexpr int sidebar = 200;
} // namespace space

} // namespace keyscope::ui
