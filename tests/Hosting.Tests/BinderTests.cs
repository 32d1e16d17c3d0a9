using System.Reflection;
using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;
using Microsoft.Extensions.Configuration;

namespace CogLcd.Hosting.Tests;

/// <summary>Programs that bind the records themselves. A binder writes through init accessors, into whatever instance it finds.</summary>
public class BinderTests
{
    [Fact]
    public void Binding_options_leaves_the_next_displays_pins_alone()
    {
        Pcf8812Options bound = Folder.Configuration("""{ "Wiring": { "DataCommand": 7 } }""").Get<Pcf8812Options>();

        Assert.Equal(7, bound.Wiring.DataCommand);
        Assert.Null(new Pcf8811Options().Wiring.DataCommand);
    }

    [Fact]
    public void Nothing_that_a_binder_can_write_to_is_shared()
    {
        Type[] types = [.. new[] { typeof(MonoBitmap), typeof(Wiring), typeof(Pcf8812), typeof(ChipModel), typeof(DisplaySetup) }.SelectMany(type => type.Assembly.ExportedTypes)];
        List<(string Name, Func<object> Get)> defaults =
        [
            .. from type in types
               from property in type.GetProperties(BindingFlags.Public | BindingFlags.Static)
               select ($"{type.Name}.{property.Name}", (Func<object>)(() => property.GetValue(null))),
            .. from type in types
               where type.GetMethod("<Clone>$") is not null && type.GetConstructor([]) is not null
               from property in type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
               select ($"{type.Name}.{property.Name}", (Func<object>)(() => property.GetValue(Activator.CreateInstance(type)))),
            .. PanelProfile.BuiltIn.Keys.Select(name => (name, (Func<object>)(() => PanelProfile.BuiltIn[name]))),
            .. ChipDescription.All.Select(chip => (chip.Name, (Func<object>)(() => chip.BarePanel))),
        ];
        static bool IsWritable(object value) => value?.GetType().GetProperties().Any(property => property.SetMethod is { IsPublic: true }) == true;

        Assert.Contains(defaults, entry => entry.Name == "Pcf8812Panel.Nokia3410");
        Assert.Empty(defaults.Where(entry => entry.Get() is var value && IsWritable(value) && ReferenceEquals(value, entry.Get())).Select(entry => entry.Name).ToArray());
    }

    [Fact]
    public void A_bound_panel_gets_its_voltage_and_its_temperature()
    {
        Pcf8812Panel panel = Folder.Configuration("""{ "width": 96, "vlcd": "6.5 V", "minTemperature": -10 }""").Get<Pcf8812Panel>();

        Assert.Equal((96, 6.5, -10), (panel.Width, panel.Vlcd.Volts, Math.Round(panel.MinTemperature.DegreesCelsius)));
        Assert.Equal(4.8, Folder.Configuration("""{ "multiplexRate": 16 }""").Get<Pcf8811Panel>().Vlcd.Volts);
        Assert.Contains("AddCogLcd", Record.Exception(Folder.Configuration("""{ "vlcd": "high" }""").Get<Pcf8812Panel>).GetBaseException().Message);
    }
}
