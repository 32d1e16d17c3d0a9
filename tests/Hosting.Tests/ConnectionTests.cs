using System.Drawing;
using System.Net;
using System.Net.Sockets;
using CogLcd.Emulator;
using CogLcd.Graphics;
using CogLcd.Transports;
using Iot.Device.Graphics;
using Microsoft.Extensions.Logging.Testing;
using UnitsNet;

namespace CogLcd.Hosting.Tests;

public class ConnectionTests
{
    private static readonly Uri AnyPort = new("http://127.0.0.1:0");

    public static TheoryData<string> Chips => [.. ChipDescription.All.Where(chip => chip.BarePanel is not Pcf8890Panel).Select(chip => chip.Name)];

    [Theory]
    [MemberData(nameof(Chips))]
    public void A_bare_profile_opens_on_its_own_model_and_is_upright_there(string chip)
    {
        PanelProfile bare = ChipDescription.All.Single(known => known.Name == chip).BarePanel;
        using DisplayConnection connection = new DisplaySetup(bare with { MirrorX = true, Rotation = Rotation.Clockwise180 }).Open();

        connection.Display.Canvas.DrawText("F7", 0, 0);
        connection.Display.Flush();
        connection.Display.Dispose();

        Assert.Equal(connection.Display.Canvas, connection.View().Picture);
        connection.Model.AssertNoViolations();
    }

    [Fact]
    public async Task The_preview_tells_the_models_broken_rules_and_ends_with_the_connection()
    {
        var logger = new FakeLogger();
        var setup = new DisplaySetup(new Pcf8812Panel { Vlcd = ElectricPotential.FromVolts(9.6) }) { AllowOverVoltage = true, Preview = AnyPort };
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        Uri address;
        await using (DisplayConnection connection = setup.Open(logger))
        {
            address = connection.PreviewAddress;
            using var events = new StreamReader(await client.GetStreamAsync(new Uri(address, "events")));
            string line;
            while (!(line = await events.ReadLineAsync()).StartsWith("data:", StringComparison.Ordinal))
            {
            }

            Assert.Contains("over-voltage", line);
        }

        Assert.Contains(logger.Collector.GetSnapshot(), entry => entry.Message.Contains(address.ToString(), StringComparison.Ordinal));
        Assert.Contains(logger.Collector.GetSnapshot(), entry => entry.Id.Name == "RuleBroken");
    }

    [Fact]
    public void On_hardware_the_view_is_the_last_flushed_picture_and_a_flush_still_allocates_nothing()
    {
        using var adapter = new VirtualFt232H(new Pcf8812Model());
        var setup = new DisplaySetup(new Pcf8812Panel { Rotation = Rotation.Clockwise90 }) { Transport = TransportKind.Ft232H, Preview = AnyPort };
        using DisplayConnection connection = (setup with { TransportFactory = _ => Ft232HTransport.Open(adapter) }).Open();
        MonoDisplay lcd = connection.Display;

        Assert.Equal(0, Allocations.Of(() =>
        {
            lcd.Canvas.FillRectangle(3, 90, 5, 5, Ink.Invert);
            lcd.Flush();
        }));
        lcd.Canvas.DrawText("sent", 0, 0);
        lcd.Flush();
        MonoBitmap flushed = lcd.Canvas.Clone();
        lcd.Canvas.Fill();

        Assert.Null(connection.Model);
        Assert.Equal(flushed, connection.View().Picture);
    }

    [Fact]
    public void A_preview_port_that_is_taken_is_found_before_the_device_is_opened()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var setup = new DisplaySetup(new Pcf8812Panel())
        {
            Transport = TransportKind.Linux,
            TransportFactory = _ => throw new InvalidOperationException("The device was opened."),
            Preview = new($"http://{holder.LocalEndpoint}"),
        };

        Assert.Throws<IOException>(() => setup.Open());
    }

    [Fact]
    public void The_back_buffer_image_needs_no_image_factory_for_its_pixels()
    {
        using DisplayConnection connection = new DisplaySetup(new Pcf8812Panel()).Open();
        using BitmapImage image = connection.Display.GetBackBufferCompatibleImage();

        image.SetPixel(1, 0, Color.Black);
        image.SetPixel(2, 0, Color.White);
        connection.Display.DrawBitmap(image);

        var expected = new MonoBitmap(102, 65) { [1, 0] = true };
        connection.Model.AssertShows(expected);
        Assert.Contains("SkiaSharpAdapter.Register()", Assert.Throws<InvalidOperationException>(image.GetDrawingApi).Message);
    }
}
