# The grammar of one line of HDS, with a start rule for each kind of line. parse.ts knows which kind it expects.
# One parse of a whole file would take quadratic time and stop at the first mistake.
# Tokens come from lexer.ts and the functions from nodes.ts. `npm run generate` writes hds.generated.ts.

# HEADER, END, begin_screen, begin_macro:NAME
marker -> %keyword                    {% marker %}
        | %opener %colon:? %name:?    {% namedMarker %}

# One parameter of the HEADER
header -> %value                      {% headerValue %}

# TABLE and LOG: name;type;unique;editable;null;mask;default;
column -> cell cell cell cell cell cell lastCell    {% column %}
cell -> %cell:? %semicolon            {% beforeSeparator %}
lastCell -> cell                      {% first %}
          | %cell:?                   {% first %}

# GLOBAL, MESSAGE and WARNING: name:text
entry -> %name %colon %value:?        {% entry %}

# GSM: name:text<COLUMN>text
sms -> %name %colon smsPiece:*        {% sms %}
smsPiece -> %text                     {% piece %}
          | %field                    {% piece %}

# A line of a printout
print -> printPiece:+                 {% first %}
printPiece -> smsPiece                {% first %}
            | %control                {% piece %}
            | %printerData            {% piece %}
            | %global                 {% piece %}
            | %loopStart              {% piece %}
            | %loopEnd                {% piece %}
            | %execute callOrName %rbracket    {% execute %}

# KEYBOARD: key,press, then an event and a flag for each of three modes
key -> keyCell keyCell keyCell keyCell keyCell keyCell iconCells    {% key %}
keyCell -> %word:? %comma             {% beforeSeparator %}
iconCells -> %word:?                  {% all %}
           | keyCell %word:? %comma:? {% all %}

# MENU: M0:{label,M1};{label,M2} or M1:MACRO
menu -> %menuId %colon %name                     {% menuMacro %}
      | %menuId %colon items %semicolon:?        {% menuList %}
items -> item                                    {% all %}
       | items %semicolon item                   {% append %}
item -> %lbrace %label %comma %menuId %rbrace    {% menuItem %}

# A function in a macro or on the start screen
call -> callOrName                    {% first %}
callOrName -> application             {% first %}
            | words                   {% bareCall %}
application -> words %lparen leadingArgument:* argument:? %rparen    {% application %}
leadingArgument -> argument:? %comma  {% leadingArgument %}
argument -> application               {% first %}
          | %string                   {% quoted %}
          | words                     {% bare %}
words -> %word:+                      {% words %}
